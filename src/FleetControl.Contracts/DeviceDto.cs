using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Contracts;

/// <param name="WaitsForPower">It is blocked only because power is meant to be off.</param>
internal sealed record SettingDto(SettingState State, string? Reason, bool WaitsForPower);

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

    public static DeviceDto Of(DeviceSpec device, DeviceStatus status, IEnumerable<Alert> alerts) =>
        new(
            device.Id,
            device.Name,
            device.Profile.Model,
            status.Presence == Presence.Online,
            status.Presence == Presence.Unknown ? Connecting : status.Failure?.Reason,
            status.Desired.Hold.IsHeld,
            HealthStates.Of(status, alerts),
            [
                .. alerts
                    .Where(alert => alert.Kind is not (AlertKind.Offline or AlertKind.Auth or AlertKind.Drift))
                    .Select(alert => alert.Message[(alert.Subject.Length + 1)..]),
            ],
            device.Link.ToString(),
            device.Address,
            device.Groups,
            Sorted(status.Desired.Settings.Where(wish => wish.Value.Value is not null), wish => wish.Value!.Value),
            Sorted(status.Observed, reading => reading.Value),
            Sorted(status.Observed, reading => reading.At),
            Sorted(status.Settings, setting => new SettingDto(setting.State, setting.Reason, setting.IsDormant))
        );

    private static SortedDictionary<string, TOut> Sorted<TIn, TOut>(
        IEnumerable<KeyValuePair<string, TIn>> entries,
        Func<TIn, TOut> convert
    ) => new(entries.ToDictionary(entry => entry.Key, entry => convert(entry.Value)), StringComparer.Ordinal);
}

internal sealed record HistoryEntryDto(
    DateTimeOffset At,
    string Kind,
    string Message,
    string? Run = null,
    string? By = null
)
{
    public static HistoryEntryDto Of(Run run, DeviceOutcome outcome) =>
        new(
            run.StartedAt,
            "run",
            $"{run.Title}: {Wording.Word(outcome.State)}{(outcome.Reason is null ? "" : $" ({outcome.Reason})")}",
            run.Id,
            run.By
        );
}

/// <param name="Text">The same bytes, with the unprintable ones named.</param>
internal sealed record TraceDto(DateTimeOffset At, string Direction, string Hex, string Text)
{
    public static TraceDto Of(TraceEntry traced) =>
        new(
            traced.At,
            Wording.Word(traced.Direction),
            string.Join(' ', Convert.ToHexString(traced.Bytes).Chunk(2).Select(pair => new string(pair))),
            string.Concat(
                traced.Bytes.Select(next =>
                    next switch
                    {
                        0x02 => "<STX>",
                        0x03 => "<ETX>",
                        0x0A => "<LF>",
                        0x0D => "<CR>",
                        >= 0x20 and < 0x7F => ((char)next).ToString(),
                        _ => $"<{next:X2}>",
                    }
                )
            )
        );
}
