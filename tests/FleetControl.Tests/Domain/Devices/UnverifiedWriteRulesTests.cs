using FleetControl.Domain.Devices;
using FleetControl.Domain.Planning;

namespace FleetControl.Tests.Domain.Devices;

public sealed class UnverifiedWriteRulesTests
{
    private const string Laser = "panasonic-pt-rq35k";

    private static readonly TimeSpan LongEnough = TimeSpan.FromMinutes(10);

    [Theory]
    [InlineData(Laser, "lens-memory=3")]
    [InlineData("digitalview-1920", "freeze=on")]
    public void A_setting_that_cannot_be_read_is_not_sent_again_after_a_blip_or_a_restart(string model, string setting)
    {
        var device = Applied(model, setting);

        device.Blip();
        device.RunFor(LongEnough);
        device.Restart();
        device.RunFor(LongEnough);

        var (name, value) = Models.ParseSettings(setting).Single();
        Assert.Empty(device.Writes);
        Assert.Equal(SettingState.Applied, device.Status.Settings[name].State);
        Assert.Equal(value, device.Status[name]?.Text);
    }

    [Fact]
    public void A_lens_memory_is_loaded_again_after_the_power_was_lost()
    {
        var device = Applied(Laser, "power=on lens-memory=3");

        device.Blip(() => device.SetAtPanel("power=off"));
        device.RunFor(LongEnough);

        Assert.Equal(["PON", "VXX:LNMI1=+00002"], device.Writes);
    }

    [Fact]
    public void A_freeze_is_sent_again_when_another_setting_was_lost()
    {
        var device = Applied("digitalview-1920", "brightness=100 freeze=on");

        device.Blip(() => device.SetAtPanel("brightness=90 freeze=off"));
        device.RunFor(LongEnough);

        Assert.Equal("on", device.Simulated.GetPanelValue("freeze"));
        Assert.EndsWith(
            "the device had lost brightness, and so probably this too",
            device.History(DeviceEvent.Replayed)[^1],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_shutter_that_was_closed_out_of_sight_is_no_reason_to_move_the_lens()
    {
        var device = Applied(Laser, "shutter=open lens-memory=3");

        device.Blip(() => device.SetAtPanel("shutter=closed"));
        device.RunFor(LongEnough);

        Assert.Equal(["OSH:0"], device.Writes);
    }

    [Fact]
    public void Asking_for_the_same_lens_memory_loads_it_again()
    {
        var device = Applied(Laser, "lens-memory=3");

        device.Apply("lens-memory=3");

        Assert.Equal(["VXX:LNMI1=+00002"], device.Writes);
    }

    private static DeviceHarness Applied(string model, string settings)
    {
        var device = new DeviceHarness(model, model == Laser ? "power=on" : "");
        Assert.Equal(OutcomeState.Applied, device.Apply(settings).State);
        device.Simulated.ClearReceivedCommands();
        return device;
    }
}
