using FleetControl.Domain.Devices;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Text;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>What the console says about devices that have drifted.</summary>
/// <param name="Settings">The names of the settings that have drifted on any of the devices.</param>
/// <param name="IsFromBackup">Some of the desired values are from before a start from a backup.</param>
internal sealed record DriftNotice(List<string> DeviceIds, List<string> Settings, bool IsFromBackup)
{
    public string Headline
    {
        get
        {
            var verb = DeviceIds.Count == 1 ? "has" : "have";
            return $"{Wording.Count(DeviceIds.Count, "device")} {verb} drifted: {Wording.AllOf(Settings)}.";
        }
    }

    public string Explanation =>
        IsFromBackup
            ? "The server was started from a backup, and took the room as it found it. "
                + "Putting it back sends what was desired when the backup was taken."
            : "What was changed at a device stays until you choose.";

    /// <summary>Null if none of the devices has drifted.</summary>
    public static DriftNotice? Of(IEnumerable<DeviceStatus> statuses)
    {
        var drifted = statuses.Where(status => ListDrifted(status).Any()).ToList();
        if (drifted.Count == 0)
        {
            return null;
        }

        var settings = drifted.SelectMany(ListDrifted).Distinct().Order(StringComparer.Ordinal);
        return new DriftNotice(drifted.ConvertAll(status => status.Id), [.. settings], drifted.Exists(HasBackupDrift));
    }

    private static IEnumerable<string> ListDrifted(DeviceStatus status) =>
        status.Settings.Where(setting => setting.Value.State == SettingState.Drifted).Select(setting => setting.Key);

    private static bool HasBackupDrift(DeviceStatus status) =>
        ListDrifted(status).Any(name => status.Memory?.Left.GetValueOrDefault(name) == LeftBecause.FromBackup);
}
