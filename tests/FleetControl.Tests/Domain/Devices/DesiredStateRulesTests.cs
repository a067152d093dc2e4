using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;

namespace FleetControl.Tests.Domain.Devices;

public sealed class DesiredStateRulesTests
{
    [Fact]
    public void What_a_spare_of_another_make_cannot_have_is_set_aside_once_and_returns_with_the_first_model()
    {
        var device = new DeviceHarness(Models.D4000, "power=on");
        device.Apply("power=on input=dvi keystone=4");

        device.Restart(spec => spec with { Profile = Models.GetProfile(Models.PjLink) });
        device.Restart();

        Assert.Equal([Names.Power], device.Status.Settings.Keys);
        Assert.Equal(
            ["input=dvi is set aside: pjlink cannot have it", "keystone=4 is set aside: pjlink cannot have it"],
            device.History(DeviceEvent.SetAside).Order()
        );

        device.Restart(spec => spec with { Profile = Models.GetProfile(Models.D4000) });

        Assert.Equal(Value.Of(4), device.Status.Desired.ValueOf("keystone"));
    }

    [Fact]
    public void A_value_that_is_set_aside_and_then_unset_does_not_return()
    {
        var device = new DeviceHarness(Models.D4000, "power=on");
        device.Apply("keystone=4");
        device.Restart(spec => spec with { Profile = Models.GetProfile(Models.PjLink) });

        var unset = ImmutableDictionary<string, Value?>.Empty.Add("keystone", null);
        device.Submit(new ChangePart(["unit"]) { Settings = unset });
        device.Restart(spec => spec with { Profile = Models.GetProfile(Models.D4000) });

        Assert.Null(device.Status.Desired.ValueOf("keystone"));
    }

    [Fact]
    public void A_coming_power_off_delays_the_replay_of_a_power_on_only_while_it_lasts()
    {
        var device = FoundOffBeforeClosing();

        Assert.Empty(device.Writes);
        Assert.Equal(Value.On, device.Status.Desired.ValueOf(Names.Power));

        device.State = device.State.WithClosingJob(null);
        device.RunFor(TimeSpan.FromMinutes(5));

        Assert.Equal(["PON"], device.Writes);
    }

    [Fact]
    public void A_coming_power_off_does_not_delay_someone_who_asks_for_power_now()
    {
        var device = FoundOffBeforeClosing();

        Assert.Equal(OutcomeState.Applied, device.Apply("power=on").State);
    }

    private static DeviceHarness FoundOffBeforeClosing()
    {
        var device = new DeviceHarness(Models.D4000, "power=on");
        device.Apply("power=on");
        device.SetAtPanel("power=off");
        device.State = device.State.AfterServerPause(device.Now);
        device.RunFor(TimeSpan.FromMinutes(10));
        return device;
    }
}
