using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>The devices of a run that share a state and a reason, other than being there with nothing to say.</summary>
internal sealed record ShortfallRow(OutcomeState State, string Reason, List<string> DeviceIds)
{
    public Badge Badge => Badge.Of(State, Reason);

    /// <summary>The worst state comes first.</summary>
    public static IEnumerable<ShortfallRow> ListOf(Run run) =>
        run
            .Devices.Where(device => device.State != OutcomeState.Applied || device.Reason is not null)
            .GroupBy(device => (device.State, device.Reason), device => device.Id)
            .Select(ids => new ShortfallRow(ids.Key.State, ids.Key.Reason ?? "starting", [.. ids]))
            .OrderByDescending(row => row.State);
}
