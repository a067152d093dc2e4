using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.EndToEnd;

public sealed class RecallTests
{
    [Fact]
    public Task The_manuals_bytes_arrive_through_a_serial_server() => ManualsBytesArriveAsync(onSerialPort: false);

    [UnixFact]
    public Task The_manuals_bytes_arrive_through_a_serial_port() => ManualsBytesArriveAsync(onSerialPort: true);

    [Fact]
    public Task Each_unit_of_a_chain_gets_its_own_commands_through_a_serial_server() => ChainAsync(onSerialPort: false);

    [UnixFact]
    public Task Each_unit_of_a_chain_gets_its_own_commands_through_a_serial_port() => ChainAsync(onSerialPort: true);

    [Fact]
    public async Task A_frozen_D4000_takes_a_new_position_with_no_refused_command()
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000, "power=on freeze=on").StartAsync();

        var run = await rig.SetAsync("unit", "freeze=on position-h=100");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal(["OFZ:0", "VTH:0100", "OFZ:1"], rig.Writes("unit"));
        Assert.DoesNotContain(rig["unit"].Received, command => command.Refused);
    }

    [Fact]
    public async Task A_position_with_no_signal_is_blocked_holds_up_nothing_and_lands_by_itself()
    {
        await using var rig = await new TestVenue()
            .Add("unit", Models.D4000, "power=on input=dvi signal=absent")
            .StartAsync();

        var run = await rig.SetAsync("unit", "position-h=100 keystone=5 shutter=closed");

        Assert.Equal((RunState.Partial, OutcomeState.Blocked), (run.State, run.Devices[0].State));
        Assert.StartsWith("position-h: waiting for a signal on dvi", run.Devices[0].Reason, StringComparison.Ordinal);
        Assert.Equal(("5", "closed"), (rig["unit"].Get("keystone"), rig["unit"].Get("shutter")));

        rig["unit"].Set("signal", "present");
        await rig.UntilAppliedAsync("unit");
        Assert.Equal("100", rig["unit"].Get("position-h"));
    }

    [Fact]
    public async Task A_newer_change_supersedes_one_that_is_still_running()
    {
        await using var rig = new TestVenue("gap: 0, timeout: 10m").Add("unit", Models.D4000);
        rig["unit"].Break(Fault.Silent);
        await rig.StartAsync();
        var older = await rig.SetAsync("unit", "keystone=1", wait: 0);

        await rig.SetAsync("unit", "keystone=2", wait: 0);

        Assert.Equal(RunState.Superseded, (await rig.GetAsync<RunDto>($"runs/{older.Id}?wait=60")).State);
    }

    [Fact]
    public async Task Garbage_on_the_wire_stops_nothing()
    {
        await using var rig = new TestVenue().Add("unit", Models.F300);
        rig["unit"].Break(Fault.Garbage);
        await rig.StartAsync();

        Assert.Equal(RunState.Done, (await rig.SetAsync("unit", "input=dvi brightness=-7 white-balance-red=3")).State);
        Assert.Equal(["IIS:DVI", "VBR:-07", "VWR:003"], rig.Writes("unit"));
    }

    /// <summary>
    /// Devices answer only when the test moves their clock, so time is counted in round trips: 299 devices beside a
    /// dead one, whose time-out never comes, need as many as one device alone.
    /// </summary>
    [Fact]
    public async Task One_dead_device_does_not_delay_the_other_299()
    {
        Assert.Equal(await RoundTripsAsync(living: 1, dead: 0), await RoundTripsAsync(living: 299, dead: 1));

        static async Task<int> RoundTripsAsync(int living, int dead)
        {
            var clock = new FakeTimeProvider();
            await using var rig = new TestVenue("gap: 0, timeout: 10m")
            {
                Options = new SimulationOptions
                {
                    Clock = clock,
                    TimeScale = 0,
                    ReplyDelay = TimeSpan.FromSeconds(1),
                },
            };
            Enumerable.Range(0, living + dead).ToList().ForEach(number => rig.Add($"p{number}", Models.D4000));
            Enumerable.Range(living, dead).ToList().ForEach(number => rig[$"p{number}"].Break(Fault.Silent));
            await rig.StartAsync();
            var run = await rig.SetAsync("all", "input=dvi keystone=3", wait: 0);
            var lines = rig.Simulation.Lines.Take(living).ToList();
            await Eventually.True(async () =>
                (await rig.GetAsync<List<DeviceDto>>("devices")).TrueForAll(device => device.Desired.Count == 2)
            );

            var roundTrips = 0;
            for (; !lines.TrueForAll(line => line.Devices[0].Get("keystone") == "3"); roundTrips++)
            {
                await Eventually.True(() => lines.TrueForAll(line => line.PendingReplies == 1));
                var heard = lines.ConvertAll(line => line.Devices[0].Received.Count);
                clock.Advance(TimeSpan.FromSeconds(1));
                await Eventually.True(() =>
                    lines.Zip(heard).All(line => line.First.Devices[0].Received.Count > line.Second)
                );
            }

            await Eventually.True(async () =>
            {
                clock.Advance(TimeSpan.FromSeconds(1));
                run = await rig.GetAsync<RunDto>($"runs/{run.Id}");
                return run.Devices.Count(device => device.State == OutcomeState.Applied) == living;
            });
            Assert.Equal(dead, run.Devices.Count(device => device.State == OutcomeState.Pending));
            return roundTrips;
        }
    }

    private static async Task ManualsBytesArriveAsync(bool onSerialPort)
    {
        await using var rig = new TestVenue()
            .Add("hall", Models.D4000, onSerialPort: onSerialPort)
            .Add("foyer", Models.F300, onSerialPort: onSerialPort);
        rig.Folder.With(
            "scenes.yaml",
            "show:\n  targets:\n    - { select: hall, set: { keystone: -126 } }\n    - { select: foyer, set: { white-balance-red: -31 } }"
        );
        await rig.StartAsync();

        var run = await rig.PostAsync("scenes/show/recall?wait=60");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal(
            [0x02, 0x41, 0x44, 0x5A, 0x5A, 0x3B, 0x4F, 0x4B, 0x53, 0x3A, 0x30, 0x30, 0x31, 0x03],
            rig["hall"].Received.Single(command => command.IsWrite).Bytes
        );
        Assert.Equal(
            [0x02, 0x56, 0x57, 0x52, 0x3A, 0x2D, 0x33, 0x31, 0x03],
            rig["foyer"].Received.Single(command => command.IsWrite).Bytes
        );
    }

    private static async Task ChainAsync(bool onSerialPort)
    {
        await using var rig = await new TestVenue()
            .AddChain(Models.D4000, onSerialPort, ("a", "01"), ("b", "02"), ("c", "03"))
            .StartAsync();

        var runs = await Task.WhenAll(rig.SetAsync("a", "keystone=1"), rig.SetAsync("c", "keystone=3"));

        Assert.All(runs, run => Assert.Equal(RunState.Done, run.State));
        Assert.Equal(
            [
                ["OKS:128"],
                [],
                ["OKS:130"],
            ],
            new[] { rig.Writes("a"), rig.Writes("b"), rig.Writes("c") }
        );
    }
}
