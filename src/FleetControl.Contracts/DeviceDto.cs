using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Text;

namespace FleetControl.Contracts;

/// <summary>Where one desired setting of a device stands.</summary>
/// <param name="WaitsForPower">It is blocked only because power is meant to be off.</param>
internal sealed record SettingDto(SettingState State, string? Reason, bool WaitsForPower)
{
    public static SettingDto Of(SettingStatus status) => new(status.State, status.Reason, status.IsDormant);
}

/// <summary>One device: what is desired of it, and what is observed.</summary>
/// <param name="Reason">Why it is not online.</param>
/// <param name="Alerts">What its open alerts say that the other fields do not.</param>
/// <param name="ObservedAt">When each observed value was read.</param>
internal sealed record DeviceDto(
    string Id,
    string Name,
    string Model,
    bool Online,
    string? Reason,
    bool Held,
    HealthState Health,
    IReadOnlyList<string> Alerts,
    string Link,
    string? Address,
    IReadOnlyList<string> Groups,
    IReadOnlyDictionary<string, Value> Desired,
    IReadOnlyDictionary<string, Value> Observed,
    IReadOnlyDictionary<string, DateTimeOffset> ObservedAt,
    IReadOnlyDictionary<string, SettingDto> Settings
)
{
    public const string Connecting = "connecting";

    /// <summary>Null unless it is held.</summary>
    public HoldDto? Hold { get; init; }

    /// <summary>Desired values that its model cannot have.</summary>
    public IReadOnlyDictionary<string, Value> SetAside { get; init; } = ImmutableDictionary<string, Value>.Empty;

    /// <summary>Its groups as people read them, with a name such as East Wing in place of its words.</summary>
    public IReadOnlyList<string> Rooms { get; init; } = [];

    /// <summary>Why it is not ok although it is online: it has given no good answer for a while.</summary>
    public string? Trouble { get; init; }

    /// <summary>The readings that are not known, each with the reason and the device's own text.</summary>
    public IReadOnlyDictionary<string, string> Unknown { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>The name to show for its observed and its desired input, by value.</summary>
    public IReadOnlyDictionary<string, string> InputTitles { get; init; } = ImmutableDictionary<string, string>.Empty;

    public static DeviceDto Of(DeviceSpec device, DeviceStatus status, IEnumerable<Alert> alerts)
    {
        var desired = status.Desired.Settings.Where(setting => setting.Value.Value is not null);
        return new DeviceDto(
            device.Id,
            device.Name,
            device.Profile.Model,
            Online: status.Presence == Presence.Online,
            Reason: status.Presence == Presence.Unknown ? Connecting : status.Failure?.Reason,
            Held: status.Desired.Hold.IsHeld,
            HealthStates.Of(status, alerts),
            Alerts: [.. alerts.Where(AddsToOtherFields).Select(MessageWithoutSubject)],
            device.Link.ToString(),
            device.Address,
            device.Groups,
            Desired: SortedByName(desired, setting => setting.Value!.Value),
            Observed: SortedByName(status.Observed, reading => reading.Value),
            ObservedAt: SortedByName(status.Observed, reading => reading.At),
            Settings: SortedByName(status.Settings, SettingDto.Of)
        )
        {
            Rooms = device.Rooms,
            InputTitles = ListInputTitles(device, status),
            Trouble = status.Trouble is { IsLasting: true } trouble ? trouble.Reason : null,
            Unknown = SortedByName(status.UnknownReadings ?? NameMap<string>.Empty, reason => reason),
            Hold = HoldDto.Of(status.Desired.Hold),
            SetAside = SortedByName(status.Memory?.SetAside ?? NameMap<Value>.Empty, value => value),
        };
    }

    /// <summary>A value of one of its settings or readings as it is shown.</summary>
    public string TitleOf(string name, Value value) =>
        name == Names.Input ? InputTitles.GetValueOrDefault(value.Text, value.Text) : value.Text;

    public string WithInputTitles(string message) =>
        ScreenWords.WithInputTitles(message, code => InputTitles.GetValueOrDefault(code, code));

    private static Dictionary<string, string> ListInputTitles(DeviceSpec device, DeviceStatus status)
    {
        var labelled = device.WithLabelsOf(status);
        Value?[] inputs = [status[Names.Input], status.Desired.ValueOf(Names.Input)];
        return inputs
            .OfType<Value>()
            .DistinctBy(input => input.Text)
            .ToDictionary(input => input.Text, input => labelled.TitleOf(Names.Input, input));
    }

    private static bool AddsToOtherFields(Alert alert) =>
        !alert.IsRecovered && alert.Kind is not (AlertKind.Offline or AlertKind.Auth or AlertKind.Drift);

    /// <summary>An alert's message begins with its device's id and a space.</summary>
    private static string MessageWithoutSubject(Alert alert) => alert.Message[(alert.Subject.Length + 1)..];

    private static SortedDictionary<string, TOut> SortedByName<TIn, TOut>(
        IEnumerable<KeyValuePair<string, TIn>> entries,
        Func<TIn, TOut> convert
    ) => new(entries.ToDictionary(entry => entry.Key, entry => convert(entry.Value)), StringComparer.Ordinal);
}
