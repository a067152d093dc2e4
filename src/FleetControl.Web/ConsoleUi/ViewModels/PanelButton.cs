using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>One large button of the panel, in words for someone who is no technician.</summary>
/// <param name="Recall">Null if it has not been pressed.</param>
internal sealed record PanelButton(SceneCard Card, bool IsEnabled, Run? Recall)
{
    private const int MaxShortfalls = 3;

    public string Name => Card.Name;

    public static Badge Summarize(Run run)
    {
        var applied = run.Devices.Count(device => device.State == OutcomeState.Applied);
        var share = $"{applied} of {Wording.Count(run.Devices.Length, "device")}";
        return run.State switch
        {
            RunState.Running => new Badge("pending", $"Working: {share} ready"),
            RunState.Done => new Badge("done", $"Done: {share}"),
            RunState.Partial => new Badge("warning", $"Not complete: {share}. Call the technician."),
            RunState.Superseded => new Badge("superseded", "Overtaken by a later change"),
            _ => new Badge("cancelled", "Cancelled"),
        };
    }

    public static IEnumerable<string> DescribeShortfalls(Run run, Fleet fleet) =>
        ShortfallRow
            .ListOf(run)
            .Where(row => row.State is not (OutcomeState.Pending or OutcomeState.Superseded))
            .Take(MaxShortfalls)
            .Select(row => $"{Wording.AllOf(row.DeviceIds.Select(id => fleet.Find(id)?.Name ?? id))}: {Explain(row)}");

    /// <summary>Why a device does not answer is told in addresses and ports, which are for the technician.</summary>
    private static string Explain(ShortfallRow row) => row.State == OutcomeState.Offline ? "no answer" : row.Reason;
}
