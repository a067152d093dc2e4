using System.Text.Json.Serialization;
using FleetControl.Domain.Devices;

namespace FleetControl.Domain.Scheduling;

/// <summary>One device's part of a job's report.</summary>
internal sealed record ReportRow(string Device)
{
    public OutcomeState State { get; init; } = OutcomeState.Applied;

    public string? Reason { get; init; }

    public ImmutableDictionary<string, Value> Before { get; init; } = ImmutableDictionary<string, Value>.Empty;

    public ImmutableDictionary<string, Value> After { get; init; } = ImmutableDictionary<string, Value>.Empty;

    /// <summary>What has yet to be restored, by setting.</summary>
    [JsonPropertyName("touched")]
    public ImmutableDictionary<string, ChangedSetting> Changed { get; init; } =
        ImmutableDictionary<string, ChangedSetting>.Empty;

    /// <summary>A device that someone holds or has taken over is left out on purpose.</summary>
    public bool IsShort => State is not (OutcomeState.Applied or OutcomeState.Superseded or OutcomeState.Held);

    /// <summary>Gives a reason that is no shortfall, unless there is a reason already.</summary>
    public ReportRow WithNote(string reason) => this with { Reason = Reason ?? reason };

    /// <summary>Only the first shortfall is kept: it is the cause, and later ones follow from it.</summary>
    public ReportRow WithShortfall(OutcomeState state, string reason) =>
        IsShort ? this : this with { State = state, Reason = reason };

    /// <summary>For a shortfall that is worth saying even after an earlier one.</summary>
    public ReportRow WithAddedShortfall(OutcomeState state, string reason) =>
        IsShort ? this with { Reason = $"{Reason}; {reason}" } : WithShortfall(state, reason);

    /// <summary>A value that an earlier step has read stays, as it is the one from before the job.</summary>
    public ReportRow WithValuesBefore(DeviceStatus status, IEnumerable<string> names)
    {
        var newValues = GetKnownValues(status, names.Except(Before.Keys));
        return this with { Before = Before.SetItems(newValues) };
    }

    public ReportRow WithValuesAfter(DeviceStatus status, IEnumerable<string> names) =>
        this with
        {
            After = After.SetItems(GetKnownValues(status, names)),
        };

    public ReportRow WithoutChanges() => this with { Changed = Changed.Clear() };

    private static IEnumerable<KeyValuePair<string, Value>> GetKnownValues(
        DeviceStatus status,
        IEnumerable<string> names
    )
    {
        foreach (var name in names)
        {
            if (status[name] is { } value)
            {
                yield return KeyValuePair.Create(name, value);
            }
        }
    }
}
