using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>What happens between a request and its reply, or before a value is read again.</summary>
public sealed class WriteUnderWayTests
{
    [Fact]
    public void A_replay_keeps_its_line_in_the_history_when_a_cue_comes_before_its_reply()
    {
        var device = new DeviceHarness(Models.D4000, "power=on shutter=open");
        device.Apply("shutter=closed");
        device.Restart();
        device.SetAtPanel("shutter=open");
        device.RunUntil(() => device.State.Decide(device.Now).Next?.Request is DeviceRequest.Write);
        var replay = device.State.Decide(device.Now).Next!.Request;
        device.State = device.State.AfterSending(replay);

        device.Submit("shutter=open");
        device.State = device.State.AfterReply(replay, device.Exchange(replay), jitter: 0.5, device.Now);

        var line = Assert.Single(device.History(DeviceEvent.Replayed));
        Assert.StartsWith("shutter from open to closed:", line, StringComparison.Ordinal);
    }

    [Fact]
    public void A_query_that_has_been_answered_before_is_not_taken_to_be_missing_when_it_is_refused()
    {
        var device = new DeviceHarness(Models.D4000, "power=on shutter=open");
        var outcome = device.Submit("shutter=closed");

        device.RunFor(TimeSpan.FromSeconds(30), request =>
            request is DeviceRequest.Read { Name: "shutter" }
                ? new DeviceReply.Refused(RefusalKind.NotNow, "ER401")
                : null
        );

        Assert.Equal(OutcomeState.Blocked, outcome().State);
    }

    [Fact]
    public void A_device_that_says_it_has_failed_does_not_turn_green_when_it_is_read_anew()
    {
        var device = new DeviceHarness(Models.PjLink, "power=on");
        device.RunFor(TimeSpan.FromSeconds(30), _ => new DeviceReply.Refused(RefusalKind.Fault, "ERR4"));

        device.State = device.State.StartOver(ReplayCauses.Reconnected, device.Now);

        Assert.Equal(HealthState.Fault, device.GetHealth());
    }

    [Fact]
    public void A_device_that_says_it_has_failed_does_not_turn_green_when_it_volunteers_its_power()
    {
        var device = new DeviceHarness(Models.PjLink, "power=on");
        device.RunFor(TimeSpan.FromSeconds(30), _ => new DeviceReply.Refused(RefusalKind.Fault, "ERR4"));
        var volunteered = ImmutableDictionary<string, Value>.Empty.Add(Names.Power, Value.On);

        device.State = device.State.WithUnsolicited(volunteered, device.Now);

        Assert.Equal(HealthState.Fault, device.GetHealth());
    }
}
