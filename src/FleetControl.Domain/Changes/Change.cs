using System.Globalization;

namespace FleetControl.Domain.Changes;

/// <summary>What a change asks of some devices. Devices that get the same share one order, which keeps a change small.</summary>
internal sealed record Order(ImmutableArray<string> Devices)
{
    /// <summary>A null value clears the setting.</summary>
    public ImmutableDictionary<string, Value?> Settings { get; init; } = ImmutableDictionary<string, Value?>.Empty;

    /// <summary>Settings that were asked for, and that these devices' model does not have.</summary>
    public ImmutableArray<string> Skipped { get; init; } = [];

    public bool? Hold { get; init; }

    public string? Action { get; init; }

    public bool HasIntent => !Settings.IsEmpty || Hold is not null;

    public Intent ToIntent(long revision) => new(
        Settings.ToImmutableDictionary(setting => setting.Key, setting => new Wish(setting.Value, revision)),
        Hold is { } held ? new Hold(held, revision) : Intent.None.Hold);
}

/// <summary>A recall, a set, a hold or an action: checked against the venue, and not yet accepted.</summary>
internal sealed record Proposal(string Title, ImmutableArray<Order> Orders)
{
    public string? Scene { get; init; }
}

/// <summary>An accepted proposal. Its revision orders it against every other change, and is the id of its run.</summary>
internal sealed record Change(long Revision, DateTimeOffset At, string By, Proposal Proposal)
{
    public string RunId => Revision.ToString(CultureInfo.InvariantCulture);
}
