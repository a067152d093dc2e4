using FleetControl.Domain.Devices;
using FleetControl.Simulator;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>Actions, which are sent at most once and never replayed.</summary>
public sealed class ActionTests
{
    [Fact]
    public void An_action_that_got_no_answer_is_reported_and_never_sent_again()
    {
        var harness = new DeviceHarness(Models.F300, "power=on");
        harness.Simulated.InjectFault(Fault.Silent);

        var outcome = harness.RunAction("auto-setup");
        harness.Simulated.ClearFault(Fault.Silent);
        harness.RunFor(TimeSpan.FromMinutes(5));

        Assert.Contains("not known whether auto-setup was done", outcome.Reason, StringComparison.Ordinal);
        Assert.Equal(["OAS"], harness.Writes);
    }

    [Fact]
    public void An_action_that_the_table_refuses_is_not_sent_and_does_not_wait()
    {
        var harness = new DeviceHarness(Models.F300, "power=on shutter=closed");

        Assert.Equal(
            new Outcome(OutcomeState.Blocked, "not sent: not possible while shutter is closed"),
            harness.RunAction("auto-setup")
        );
        harness.Apply("shutter=open");
        harness.RunFor(TimeSpan.FromMinutes(1));

        Assert.Equal(["OSH:0"], harness.Writes);
    }

    [Fact]
    public void An_action_that_is_delivered_again_is_sent_once()
    {
        var harness = new DeviceHarness(Models.F300, "power=on");
        harness.RunAction("auto-setup");

        var again = new QueuedAction(harness.Revision, "auto-setup", harness.Now + QueuedAction.MaxWait);
        harness.State = harness.State.WithAction(again, harness.Now);
        harness.RunFor(TimeSpan.FromMinutes(1));

        Assert.Equal(["OAS"], harness.Writes);
    }

    [Fact]
    public void An_action_expires_while_the_device_is_busy()
    {
        var harness = new DeviceHarness(Models.F300, "power=on");
        harness.Submit("power=off");

        Assert.Equal(
            new Outcome(OutcomeState.Blocked, "not sent: the device was busy for 60 s"),
            harness.RunAction("auto-setup")
        );
    }
}
