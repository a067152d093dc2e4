using System.Text;
using FleetControl.Contracts;
using FleetControl.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Eight PT-D4000 on one line, and the frames that it has carried.</summary>
internal sealed class ChainVenue : IAsyncDisposable
{
    public static readonly string[] Addresses = ["01", "02", "03", "04", "05", "06", "07", "08"];

    private static readonly TimeSpan HeldReplyDelay = TimeSpan.FromMinutes(1);

    /// <summary>It moves at each reading, so the devices' logs give the order on the wire.</summary>
    private readonly FakeTimeProvider _deviceClock = new() { AutoAdvanceAmount = TimeSpan.FromTicks(1) };

    /// <param name="timing">The default time-out never comes, so a test that waited for it would fail.</param>
    public ChainVenue(string linkOptions = "", string timing = "gap: 0, timeout: 10m, deaf: 0")
    {
        Venue = new TestVenue(timing)
        {
            SimulationOptions = new SimulationOptions
            {
                Clock = _deviceClock,
                TimeScale = 0,
                LogCapacity = 100_000,
            },
        };
        Venue.AddChain(
            Models.D4000,
            onSerialPort: false,
            [.. Addresses.Select(address => ($"p{address}", (string?)address))]
        );
        var link = Venue.Simulation.Lines[0].Link;
        Venue.ReplaceInFile("devices.csv", link, link + linkOptions);
    }

    public TestVenue Venue { get; }

    public List<SimulatedDevice> Units => [.. Venue.Simulation.Lines[0].Devices];

    /// <summary>In the order of the wire. A broadcast counts once.</summary>
    public List<string> Frames => [.. Commands.Select(ToText)];

    public List<string> Writes => [.. Commands.Where(command => command.IsWrite).Select(ToText)];

    private IEnumerable<ReceivedCommand> Commands =>
        Units
            .SelectMany((unit, index) => unit.ReceivedCommands.Where(command => index == 0 || !IsBroadcast(command)))
            .OrderBy(command => command.ReceivedAt);

    /// <summary>Returns once each unit has been asked for its shutter, or has said that it is in standby.</summary>
    public async Task StartWarmAsync()
    {
        await Venue.StartAsync();
        await Eventually.True(() => Units.TrueForAll(IsSurveyed));
    }

    /// <summary>Makes a change while the answer to the line's very first frame is still to come.</summary>
    public async Task<RunDto> SetAtStartAsync(string settings)
    {
        Units.ForEach(unit => unit.InjectFault(Fault.LateReply, HeldReplyDelay));
        await Venue.StartAsync();
        await Eventually.True(() => Venue.Simulation.Lines[0].PendingReplies == 1);
        Units.ForEach(unit => unit.ClearFault(Fault.LateReply));

        var run = await Venue.SetAsync("all", settings, wait: 0);
        await Eventually.True(async () =>
            (await Venue.GetDevicesAsync()).TrueForAll(device => device.Desired.Count > 0)
        );
        _deviceClock.Advance(HeldReplyDelay);
        return await Venue.WaitForRunAsync(run.Id);
    }

    public ValueTask DisposeAsync() => Venue.DisposeAsync();

    private static string ToText(ReceivedCommand command) => Encoding.Latin1.GetString(command.Bytes);

    private static bool IsBroadcast(ReceivedCommand command) =>
        ToText(command).Contains("ADZZ;", StringComparison.Ordinal);

    private static bool IsSurveyed(SimulatedDevice unit)
    {
        var query = unit.GetPanelValue("power") == "on" ? "QSH" : "QPW";
        return unit.ReceivedCommands.Count(command => command.Text == query) > 1;
    }
}
