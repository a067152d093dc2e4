using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Text;
using FleetControl.Web.ConsoleUi.ViewModels;

namespace FleetControl.Web.ConsoleUi.DeviceSetup;

/// <summary>The rows of the set-up page's list. Of a long list, those that do not answer come first.</summary>
internal sealed record DeviceListing(string Summary, List<DeviceListRow> Rows, int HiddenCount)
{
    private const int MaxRows = 200;

    public static DeviceListing Of(
        IReadOnlyList<DeviceSpec> devices,
        Func<string, DeviceStatus> statusOf,
        List<AlertDto> alerts,
        string search
    )
    {
        var newUnits = alerts
            .Where(alert => alert is { Kind: AlertKind.Identity, Recovered: false, AcknowledgedBy: null })
            .ToLookup(alert => alert.Device, alert => alert.Id);
        var all = devices
            .Select(device => new DeviceListRow(device, statusOf(device.Id), newUnits[device.Id].FirstOrDefault()))
            .ToList();
        var found = all.FindAll(row => row.Matches(search.Trim()));
        var shown = found.Count > MaxRows ? [.. found.OrderBy(row => row.Answers).Take(MaxRows)] : found;
        var summary = $"{all.Count(row => row.Answers)} of {Wording.Count(all.Count, "device")} answering.";
        return new DeviceListing(summary, shown, found.Count - shown.Count);
    }
}

/// <summary>A device, and whether it answers.</summary>
/// <param name="NewUnitAlert">The id of the alert that says that another unit answers in its place.</param>
internal sealed record DeviceListRow(DeviceSpec Device, DeviceStatus Status, string? NewUnitAlert)
{
    public bool Answers => Status.Presence == Presence.Online;

    public bool IsOffline => Status.Presence == Presence.Offline;

    public string Address => Device.Address is null ? $"{Device.Link}" : $"{Device.Link}, ID {Device.Address}";

    public string Groups => string.Join(", ", Device.Rooms);

    public string EditUrl => $"setup/devices/edit/{Uri.EscapeDataString(Device.Id)}";

    public Badge Badge =>
        Status.Presence switch
        {
            Presence.Online => new Badge("ok", "answers"),
            Presence.Offline => new Badge("offline", "offline"),
            _ => new Badge("pending", "connecting"),
        };

    public string? Reason
    {
        get
        {
            if (NewUnitAlert is not null)
            {
                return "Another unit answers here. Accepting sends it the lens, geometry and colour of the one before.";
            }

            return Answers ? Status.Trouble?.Reason : Status.Failure?.Reason;
        }
    }

    public bool Matches(string search) =>
        SearchText
            .Fold($"{Device.Id}|{Device.Name}|{Device.Profile.Model}|{Address}|{Groups}")
            .Contains(SearchText.Fold(search), StringComparison.Ordinal);
}
