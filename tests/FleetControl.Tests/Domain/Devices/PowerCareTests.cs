using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;

namespace FleetControl.Tests.Domain.Devices;

public sealed class PowerCareTests
{
    [Fact]
    public void However_long_commands_take_no_period_holds_more_than_a_batch() => Seeded.Check(100, random =>
        {
            var limit = new CircuitLimit(1 + (int)random.Next(4), TimeSpan.FromSeconds(2));
            var circuit = Enumerable.Range(0, 30).Aggregate(new Circuit<int>(limit), (all, device) => all.Ask(device));
            var struck = new Dictionary<int, DateTimeOffset>();
            for (var now = DateTimeOffset.UnixEpoch; struck.Count < 30; now += TimeSpan.FromMilliseconds(100))
            {
                circuit = circuit.Grant(now).Circuit;
                foreach (var device in random.Some([.. circuit.Holding], oneIn: 8))
                {
                    circuit = struck.TryAdd(device, now) ? circuit : circuit.Leave(device, mayHaveSent: true, now);
                }
            }

            var times = struck.Values.Order().ToList();
            Assert.All(times.Zip(times.Skip(limit.Batch)), pair =>
                Assert.True(pair.Second - pair.First >= limit.Every)
            );
        });

    [Fact]
    public void No_power_on_is_sent_without_a_permit_and_other_work_goes_on()
    {
        var bench = new DeviceHarness(Models.D4000, "power=off", device => device with { Circuit = "truss" });

        var outcome = bench.Tell("power=on keystone=3 input=dvi");
        bench.Pass(TimeSpan.FromMinutes(1));

        Assert.Equal(["OKS:130"], bench.Writes);
        Assert.Equal(new Outcome(OutcomeState.Pending, "waiting for its turn on circuit truss"), outcome());
    }

    [Fact]
    public void A_lamp_keeps_its_minimum_on_time_and_off_time_even_after_an_outage()
    {
        var bench = new DeviceHarness(Models.D4000, "power=off", device =>
            device with
            {
                Profile = WithMinimumTimes(device.Profile),
            }
        );
        bench.Set("power=on");
        bench.Set("power=off");
        bench.Set("power=on");
        bench.Pass(TimeSpan.FromMinutes(1));
        bench.Unit.Break(Simulator.Fault.PowerCut);
        var cut = bench.Now;
        bench.Until(() => bench.Status.Presence == Presence.Offline);
        bench.Unit.Mend(Simulator.Fault.PowerCut);
        bench.Until(() => bench.Unit.Get("power") == "on");

        var times = bench.Unit.Received.Where(command => command.IsWrite).Select(command => command.At).ToList();
        Assert.Equal(
            [10, 5, 5],
            new[] { times[1] - times[0], times[2] - times[1], times[3] - cut }.Select(gap => (int)gap.TotalMinutes)
        );
    }

    [Fact]
    public void A_delayed_setting_waits_for_its_delay()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on");
        var start = bench.Now;

        bench.Follow(
            bench.Tell(
                Models.Order(bench.State.Spec.Profile, "input=dvi") with
                {
                    Delays = ImmutableDictionary<string, TimeSpan>.Empty.Add("input", TimeSpan.FromSeconds(30)),
                }
            )
        );

        Assert.InRange((bench.Unit.Received.Single(command => command.IsWrite).At - start).TotalSeconds, 30, 32);
    }

    [Fact]
    public void A_shutter_that_waits_for_the_others_opens_at_the_deadline_at_the_latest()
    {
        var bench = new DeviceHarness(Models.D4000, "power=on shutter=closed");
        var outcome = bench.Tell(
            Models.Order(bench.State.Spec.Profile, "input=dvi shutter=open") with
            {
                RevealWithin = TimeSpan.FromMinutes(2),
            }
        );

        bench.Pass(TimeSpan.FromSeconds(115));
        Assert.Equal(
            (1, "dvi", "closed"),
            (bench.Status.AwaitsReveal, bench.Unit.Get("input"), bench.Unit.Get("shutter"))
        );

        bench.Pass(TimeSpan.FromSeconds(10));
        Assert.Equal(Outcome.Applied, outcome());
    }

    private static Profile WithMinimumTimes(Profile profile) =>
        new(
            profile.Model,
            profile.Protocol,
            profile.Timing with
            {
                MinOn = TimeSpan.FromMinutes(10),
                MinOff = TimeSpan.FromMinutes(5),
            },
            profile.Parameters,
            profile.Actions
        )
        {
            Options = profile.Options,
        };
}
