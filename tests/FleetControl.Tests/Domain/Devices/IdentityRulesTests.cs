using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;

namespace FleetControl.Tests.Domain.Devices;

public sealed class IdentityRulesTests
{
    private static readonly TimeSpan LongEnough = TimeSpan.FromMinutes(10);

    [Theory]
    [InlineData("blip")]
    [InlineData("restart")]
    [InlineData("unnoticed")]
    public void Another_unit_gets_no_lens_setting_until_that_is_acknowledged(string outage)
    {
        var device = Swapped(outage);

        Assert.Equal("BBB222", device.Status.Memory?.OtherSerial);
        Assert.Equal("200", device.Simulated.GetPanelValue("lens-focus"));
        Assert.Equal(SettingState.Blocked, device.Status.Settings["lens-focus"].State);
        Assert.Equal(OutcomeState.Applied, device.Apply("shutter=closed").State);

        device.State = IdentityRules.Accept(device.State, "BBB222", device.Now);
        device.RunFor(LongEnough);

        Assert.Null(device.Status.Memory?.OtherSerial);
        Assert.Equal("100", device.Simulated.GetPanelValue("lens-focus"));
    }

    [Fact]
    public void An_acknowledgement_of_another_serial_number_changes_nothing()
    {
        var device = Swapped("blip");

        device.State = IdentityRules.Accept(device.State, "CCC333", device.Now);
        device.RunFor(LongEnough);

        Assert.Equal("200", device.Simulated.GetPanelValue("lens-focus"));
    }

    [Fact]
    public void The_first_unit_is_known_again_when_it_returns()
    {
        var device = Swapped("blip");

        device.Blip(() => device.SetAtPanel("serial-number=AAA111 lens-focus=100"));
        device.RunFor(LongEnough);

        Assert.Equal(
            ["unit BBB222 answers, in place of AAA111", "unit AAA111 answers again"],
            device.History(DeviceEvent.Identity)
        );
        Assert.Equal(SettingState.Applied, device.Status.Settings["lens-focus"].State);
    }

    private static DeviceHarness Swapped(string outage)
    {
        // Enforcing drift is the harder case: it writes at the first difference that it sees.
        var device = new DeviceHarness("panasonic-pt-rq35k", "power=on serial-number=AAA111", spec =>
            spec with
            {
                Drift = DriftPolicy.Enforce,
            }
        );
        device.Apply("lens-focus=100");
        if (outage == "blip")
        {
            device.Blip();
        }
        else if (outage == "restart")
        {
            device.Restart();
        }

        device.SetAtPanel("serial-number=BBB222 lens-focus=200");
        device.RunFor(LongEnough);
        return device;
    }
}
