using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Contracts;

/// <summary>One line of a device's history: a run that named it, or something that happened to it.</summary>
internal sealed record HistoryEntryDto(
    DateTimeOffset At,
    string Kind,
    string Message,
    string? Run = null,
    string? By = null
)
{
    public static HistoryEntryDto Of(DeviceEvent happened) => new(happened.At, happened.Kind, happened.Message);

    public static HistoryEntryDto Of(Run run, DeviceOutcome outcome)
    {
        var reason = outcome.Reason is null ? "" : $" ({outcome.Reason})";
        var message = $"{run.Title}: {Wording.Word(outcome.State)}{reason}";
        return new HistoryEntryDto(run.StartedAt, "run", message, run.Id, run.By);
    }
}
