using System.Net;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Recalls and sets, from the HTTP request to the bytes that a device receives.</summary>
public sealed class RecallTests
{
    private static readonly TimeSpan ReplyDelay = TimeSpan.FromSeconds(1);

    /// <summary>
    /// A serial server gives its reply to whoever connected last. On 127.0.0.1, one of 300 ports may be the one that
    /// a client of another test still tries to reach, and the reply that it took would be awaited for ever.
    /// </summary>
    private static readonly IPAddress UnsharedLoopbackAddress = IPAddress.Parse("127.0.78.1");

    [Fact]
    public Task The_manuals_bytes_arrive_through_a_serial_server() =>
        AssertManualsBytesArriveAsync(onSerialPort: false);

    [UnixFact]
    public Task The_manuals_bytes_arrive_through_a_serial_port() => AssertManualsBytesArriveAsync(onSerialPort: true);

    [Fact]
    public Task Each_unit_of_a_chain_gets_its_own_commands_through_a_serial_server() =>
        AssertEachUnitGetsItsOwnCommandsAsync(onSerialPort: false);

    [UnixFact]
    public Task Each_unit_of_a_chain_gets_its_own_commands_through_a_serial_port() =>
        AssertEachUnitGetsItsOwnCommandsAsync(onSerialPort: true);

    [Fact]
    public async Task A_frozen_D4000_takes_a_new_position_with_no_refused_command()
    {
        await using var venue = await new TestVenue()
            .AddDevice("unit", Models.D4000, "power=on freeze=on")
            .StartAsync();

        var run = await venue.SetAsync("unit", "freeze=on position-h=100");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal(["OFZ:0", "VTH:0100", "OFZ:1"], venue.GetWrites("unit"));
        Assert.DoesNotContain(venue["unit"].ReceivedCommands, command => command.WasRefused);
    }

    [Fact]
    public async Task A_position_with_no_signal_is_blocked_holds_up_nothing_and_is_applied_when_the_signal_comes()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.D4000, "power=on input=dvi signal=absent");
        await venue.StartAsync();

        var run = await venue.SetAsync("unit", "position-h=100 keystone=5 shutter=closed");

        Assert.Equal(RunState.Partial, run.State);
        Assert.Equal(OutcomeState.Blocked, run.Devices[0].State);
        Assert.StartsWith("position-h: waiting for a signal on dvi", run.Devices[0].Reason, StringComparison.Ordinal);
        Assert.Equal("5", venue["unit"].GetPanelValue("keystone"));
        Assert.Equal("closed", venue["unit"].GetPanelValue("shutter"));

        venue["unit"].SetPanelValue("signal", "present");
        await venue.WaitUntilAppliedAsync("unit");
        Assert.Equal("100", venue["unit"].GetPanelValue("position-h"));
    }

    [Fact]
    public async Task A_newer_change_supersedes_one_that_is_still_running()
    {
        await using var venue = new TestVenue("gap: 0, timeout: 10m").AddDevice("unit", Models.D4000);
        venue["unit"].InjectFault(Fault.Silent);
        await venue.StartAsync();
        var older = await venue.SetAsync("unit", "keystone=1", wait: 0);

        await venue.SetAsync("unit", "keystone=2", wait: 0);

        var ended = await venue.WaitForRunAsync(older.Id);
        Assert.Equal(RunState.Superseded, ended.State);
    }

    [Fact]
    public async Task Garbage_on_the_wire_does_not_stop_a_change()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.F300);
        venue["unit"].InjectFault(Fault.Garbage);
        await venue.StartAsync();

        var run = await venue.SetAsync("unit", "input=dvi brightness=-7 white-balance-red=3");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal(["IIS:DVI", "VBR:-07", "VWR:003"], venue.GetWrites("unit"));
    }

    /// <summary>
    /// Devices answer only when the test moves their clock, so time is counted in round trips: 299 devices beside a
    /// dead one, whose time-out never comes, need as many as one device alone.
    /// </summary>
    [Fact]
    public async Task One_dead_device_does_not_delay_the_other_299()
    {
        var roundTripsAlone = await CountRoundTripsAsync(living: 1, dead: 0);
        var roundTripsBesideDeadDevice = await CountRoundTripsAsync(living: 299, dead: 1);

        Assert.NotEqual(0, roundTripsAlone);
        Assert.Equal(roundTripsAlone, roundTripsBesideDeadDevice);
    }

    /// <returns>How many round trips it takes until every living device has the last write of a change.</returns>
    private static async Task<int> CountRoundTripsAsync(int living, int dead)
    {
        var deviceClock = new FakeTimeProvider();
        await using var venue = new TestVenue("gap: 0, timeout: 10m")
        {
            DeviceAddress = UnsharedLoopbackAddress,
            SimulationOptions = new SimulationOptions
            {
                Clock = deviceClock,
                TimeScale = 0,
                ReplyDelay = ReplyDelay,
            },
        };
        for (var number = 0; number < living + dead; number++)
        {
            venue.AddDevice($"p{number}", Models.D4000);
        }

        for (var number = living; number < living + dead; number++)
        {
            venue[$"p{number}"].InjectFault(Fault.Silent);
        }

        await venue.StartAsync();
        var run = await venue.SetAsync("all", "input=dvi keystone=3", wait: 0);
        await Eventually.True(async () =>
        {
            var devices = await venue.GetDevicesAsync();
            return devices.TrueForAll(device => device.Desired.Count == 2);
        });

        var livingLines = venue.Simulation.Lines.Take(living).ToList();
        var roundTrips = 0;
        while (livingLines.Exists(line => line.Devices[0].GetPanelValue("keystone") != "3"))
        {
            await PlayRoundTripAsync(livingLines, deviceClock);
            roundTrips++;
        }

        await Eventually.True(async () =>
        {
            deviceClock.Advance(ReplyDelay);
            run = await venue.GetRunAsync(run.Id);
            return run.Devices.Count(device => device.State == OutcomeState.Applied) == living;
        });
        Assert.Equal(dead, run.Devices.Count(device => device.State == OutcomeState.Pending));
        return roundTrips;
    }

    /// <summary>Releases one reply on every line, and waits until every device has its next command.</summary>
    private static async Task PlayRoundTripAsync(List<SimulatedLine> lines, FakeTimeProvider deviceClock)
    {
        foreach (var line in lines)
        {
            await WaitForLineAsync(line, "one reply is pending", () => line.PendingReplies == 1);
        }

        var commandCounts = lines.ToDictionary(line => line, line => line.Devices[0].ReceivedCommands.Count);
        deviceClock.Advance(ReplyDelay);
        foreach (var line in lines)
        {
            await WaitForLineAsync(line, "the next command arrives", () =>
                line.Devices[0].ReceivedCommands.Count > commandCounts[line]
            );
        }
    }

    /// <summary>A failure says which line is stuck, and whether its reply is unsent or may have gone astray.</summary>
    private static async Task WaitForLineAsync(SimulatedLine line, string what, Func<bool> condition)
    {
        try
        {
            await Eventually.True(condition, what);
        }
        catch (Xunit.Sdk.TrueException failure)
        {
            var device = line.Devices[0];
            var commands = string.Join(' ', device.ReceivedCommands.Select(command => command.Text));
            Assert.Fail(
                $"{failure.Message}. {device.Id} has had {device.GetPanelValue("connections")} connections, "
                    + $"has {line.PendingReplies} replies pending, and received: {commands}"
            );
        }
    }

    private static async Task AssertManualsBytesArriveAsync(bool onSerialPort)
    {
        await using var venue = new TestVenue()
            .AddDevice("hall", Models.D4000, onSerialPort: onSerialPort)
            .AddDevice("foyer", Models.F300, onSerialPort: onSerialPort);
        venue.Folder.WithFile(
            "scenes.yaml",
            """
            show:
              targets:
                - { select: hall, set: { keystone: -126 } }
                - { select: foyer, set: { white-balance-red: -31 } }
            """
        );
        await venue.StartAsync();

        var run = await venue.PostAsync("scenes/show/recall?wait=60");

        Assert.Equal(RunState.Done, run.State);
        var hallWrite = Assert.Single(venue["hall"].ReceivedCommands, command => command.IsWrite);
        Assert.Equal(
            [0x02, 0x41, 0x44, 0x5A, 0x5A, 0x3B, 0x4F, 0x4B, 0x53, 0x3A, 0x30, 0x30, 0x31, 0x03],
            hallWrite.Bytes
        );
        var foyerWrite = Assert.Single(venue["foyer"].ReceivedCommands, command => command.IsWrite);
        Assert.Equal([0x02, 0x56, 0x57, 0x52, 0x3A, 0x2D, 0x33, 0x31, 0x03], foyerWrite.Bytes);
    }

    private static async Task AssertEachUnitGetsItsOwnCommandsAsync(bool onSerialPort)
    {
        await using var venue = new TestVenue().AddChain(
            Models.D4000,
            onSerialPort,
            ("a", "01"),
            ("b", "02"),
            ("c", "03")
        );
        await venue.StartAsync();

        var runs = await Task.WhenAll(venue.SetAsync("a", "keystone=1"), venue.SetAsync("c", "keystone=3"));

        Assert.All(runs, run => Assert.Equal(RunState.Done, run.State));
        Assert.Equal(["OKS:128"], venue.GetWrites("a"));
        Assert.Empty(venue.GetWrites("b"));
        Assert.Equal(["OKS:130"], venue.GetWrites("c"));
    }
}
