using CsCheck;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Simulator;

namespace FleetControl.Tests.Domain.Devices;

/// <summary>
/// The writes that wait although the device would take them: for circuits, lamps and a scene's timing.
/// </summary>
public sealed class PowerCareTests
{
    [Fact]
    public void However_long_commands_take_no_interval_holds_more_than_a_batch_of_power_ons()
    {
        Seeded.Check(100, CheckRandomCircuit);
    }

    [Fact]
    public void No_power_on_is_sent_without_a_permit_and_other_work_goes_on()
    {
        var harness = new DeviceHarness(Models.D4000, "power=off", device => device with { Circuit = "truss" });

        var outcome = harness.Submit("power=on keystone=3 input=dvi");
        harness.RunFor(TimeSpan.FromMinutes(1));

        Assert.Equal(["OKS:130"], harness.Writes);
        Assert.Equal(new Outcome(OutcomeState.Pending, "waiting for its turn on circuit truss"), outcome());
    }

    [Fact]
    public void A_lamp_keeps_its_minimum_on_time_and_off_time_even_after_an_outage()
    {
        var harness = new DeviceHarness(Models.D4000, "power=off", WithMinimumLampTimes);
        harness.Apply("power=on");
        harness.Apply("power=off");
        harness.Apply("power=on");
        harness.RunFor(TimeSpan.FromMinutes(1));
        harness.Simulated.InjectFault(Fault.PowerCut);
        var cutAt = harness.Now;
        harness.RunUntil(() => harness.Status.Presence == Presence.Offline);
        harness.Simulated.ClearFault(Fault.PowerCut);
        harness.RunUntil(() => harness.Simulated.GetPanelValue("power") == "on");

        var writes = harness.Simulated.ReceivedCommands.Where(command => command.IsWrite).ToList();
        var firstBurn = writes[1].ReceivedAt - writes[0].ReceivedAt;
        var restAfterPowerOff = writes[2].ReceivedAt - writes[1].ReceivedAt;
        var restAfterOutage = writes[3].ReceivedAt - cutAt;
        Assert.Equal(10, (int)firstBurn.TotalMinutes);
        Assert.Equal(5, (int)restAfterPowerOff.TotalMinutes);
        Assert.Equal(5, (int)restAfterOutage.TotalMinutes);
    }

    [Fact]
    public void A_delayed_setting_waits_for_its_delay()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on");
        var start = harness.Now;
        var delays = ImmutableDictionary<string, TimeSpan>.Empty.Add("input", TimeSpan.FromSeconds(30));

        var outcome = harness.Submit(harness.PartFor("input=dvi") with { Delays = delays });
        harness.RunToEnd(outcome);

        var write = Assert.Single(harness.Simulated.ReceivedCommands, command => command.IsWrite);
        Assert.InRange((write.ReceivedAt - start).TotalSeconds, 30, 32);
    }

    [Fact]
    public void A_shutter_that_waits_for_the_others_opens_at_the_deadline_at_the_latest()
    {
        var harness = new DeviceHarness(Models.D4000, "power=on shutter=closed");
        var part = harness.PartFor("input=dvi shutter=open") with { RevealWithin = TimeSpan.FromMinutes(2) };
        var outcome = harness.Submit(part);

        harness.RunFor(TimeSpan.FromSeconds(115));
        Assert.Equal(harness.Revision, harness.Status.AwaitsReveal);
        Assert.Equal("dvi", harness.Simulated.GetPanelValue("input"));
        Assert.Equal("closed", harness.Simulated.GetPanelValue("shutter"));

        harness.RunFor(TimeSpan.FromSeconds(10));
        Assert.Equal(Outcome.Applied, outcome());
    }

    private static void CheckRandomCircuit(PCG random)
    {
        var limit = new CircuitLimit(MaxPowerOns: 1 + (int)random.Next(4), Interval: TimeSpan.FromSeconds(2));

        var times = PowerOnAtRandomSpeeds(limit, deviceCount: 30, random);

        for (var index = limit.MaxPowerOns; index < times.Count; index++)
        {
            Assert.True(times[index] - times[index - limit.MaxPowerOns] >= limit.Interval);
        }
    }

    /// <summary>Each device takes a random time to use its permit, and again to give it back.</summary>
    /// <returns>When the devices powered on, earliest first.</returns>
    private static List<DateTimeOffset> PowerOnAtRandomSpeeds(CircuitLimit limit, int deviceCount, PCG random)
    {
        var circuit = new Circuit<int>(limit);
        for (var device = 0; device < deviceCount; device++)
        {
            circuit = circuit.WithRequest(device);
        }

        var poweredOnAt = new Dictionary<int, DateTimeOffset>();
        var now = DateTimeOffset.UnixEpoch;
        while (poweredOnAt.Count < deviceCount)
        {
            circuit = circuit.Grant(now).Circuit;
            foreach (var device in random.PickSome([.. circuit.Holding], oneIn: 8))
            {
                if (poweredOnAt.ContainsKey(device))
                {
                    circuit = circuit.WithoutDevice(device, mayHaveSent: true, now);
                    continue;
                }

                poweredOnAt[device] = now;
            }

            now += TimeSpan.FromMilliseconds(100);
        }

        return [.. poweredOnAt.Values.Order()];
    }

    private static DeviceSpec WithMinimumLampTimes(DeviceSpec device)
    {
        var original = device.Profile;
        var timing = original.Timing with { MinOn = TimeSpan.FromMinutes(10), MinOff = TimeSpan.FromMinutes(5) };
        var profile = new Profile(original.Model, original.Protocol, timing, original.Parameters, original.Actions)
        {
            Options = original.Options,
        };
        return device with { Profile = profile };
    }
}
