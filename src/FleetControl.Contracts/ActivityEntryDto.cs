using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Contracts;

/// <summary>A run, or one replay on one or more devices.</summary>
/// <param name="Kind">run or replayed.</param>
/// <param name="Message">A run's title; or what was replayed, from what, to what, and why.</param>
/// <param name="Run">Null for a replay.</param>
/// <param name="Devices">The devices of a replay. Empty for a run.</param>
internal sealed record ActivityEntryDto(
    DateTimeOffset At,
    string Kind,
    string Message,
    RunSummaryDto? Run,
    IReadOnlyList<string> Devices
)
{
    /// <summary>The message as it is shown, with inputs by name.</summary>
    public string MessageInWords { get; init; } = Message;

    public static ActivityEntryDto Of(Run run) => new(run.StartedAt, "run", run.Title, RunSummaryDto.Of(run), []);

    public static ActivityEntryDto Of(DeviceEvent replay, IEnumerable<string> devices) =>
        new(replay.At, replay.Kind, replay.Message, Run: null, [.. devices.Order(StringComparer.Ordinal)]);
}
