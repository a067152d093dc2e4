using FleetControl.Contracts;
using FleetControl.Domain.Devices;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>The devices on which a scene would take the same steps, with the same outcome.</summary>
internal sealed record PreviewRow(string Steps, OutcomeState State, string? Reason, List<string> DeviceIds)
{
    public Badge Badge
    {
        get
        {
            if (State != OutcomeState.Applied)
            {
                return Badge.Of(State, Reason);
            }

            return IsAlreadyThere ? new Badge("ok", "there") : new Badge("pending", "changes");
        }
    }

    private bool IsAlreadyThere => State == OutcomeState.Applied && Steps.Length == 0;

    /// <summary>The devices that are already there come last.</summary>
    public static IEnumerable<PreviewRow> ListOf(PreviewDto preview) =>
        preview
            .Devices.GroupBy(
                device => (Steps: string.Join(" → ", device.StepsInWords), device.State, device.Reason),
                device => device.Id
            )
            .Select(ids => new PreviewRow(ids.Key.Steps, ids.Key.State, ids.Key.Reason, [.. ids]))
            .OrderBy(row => row.IsAlreadyThere);
}
