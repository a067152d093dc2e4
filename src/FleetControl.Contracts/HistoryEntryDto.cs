using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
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
    /// <summary>The message as it is shown, with inputs by name.</summary>
    public string MessageInWords { get; init; } = Message;

    public HistoryEntryDto WithWordsOf(DeviceSpec device) =>
        this with
        {
            MessageInWords = ScreenWords.WithStateWords(device.WithInputTitles(Message)),
        };

    public static HistoryEntryDto Of(DeviceEvent happened) => new(happened.At, happened.Kind, happened.Message);

    public static HistoryEntryDto Of(Run run, DeviceOutcome outcome)
    {
        var reason = outcome.Reason is null ? "" : $" ({outcome.Reason})";
        var message = $"{run.Title}: {Wording.Word(outcome.State)}{reason}";
        return new HistoryEntryDto(run.StartedAt, "run", message, run.Id, run.By);
    }
}
