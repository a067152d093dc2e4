using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Planning;
using FleetControl.Web.ConsoleUi.ViewModels;

namespace FleetControl.Tests.Web.ConsoleUi.ViewModels;

/// <summary>What the console says about drift.</summary>
public sealed class DriftNoticeTests
{
    [Fact]
    public void Drift_after_a_start_from_a_backup_says_so()
    {
        var notice = DriftNotice.Of([Drifted("a", LeftBecause.FromBackup), DeviceStatus.Unknown("b")]);

        Assert.Equal("1 device has drifted: power.", notice?.Headline);
        Assert.StartsWith("The server was started from a backup", notice?.Explanation, StringComparison.Ordinal);
    }

    [Fact]
    public void A_change_at_the_device_is_not_put_down_to_a_backup() =>
        Assert.False(DriftNotice.Of([Drifted("a", LeftBecause.ChangedAtDevice)])?.IsFromBackup);

    private static DeviceStatus Drifted(string id, LeftBecause reason) =>
        DeviceStatus.Unknown(id) with
        {
            Settings = NameMap<SettingStatus>.Empty.SetItem(Names.Power, new SettingStatus(SettingState.Drifted, "on")),
            Memory = new DeviceMemory { Left = NameMap<LeftBecause>.Empty.SetItem(Names.Power, reason) },
        };
}
