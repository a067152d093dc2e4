using System.Globalization;
using FleetControl.Host.Rehearsing;
using FleetControl.Simulator;

namespace FleetControl.Benchmarks;

/// <summary>A blackout on eight PT-D4000 on one line, in frame times: a reply and the manual's gap after it.</summary>
internal static class ChainBenchmark
{
    private const int UnitCount = 8;

    private const string Scenes = """
        blackout: { targets: [ { select: all, set: { shutter: closed } } ] }
        open: { targets: [ { select: all, set: { shutter: open } } ] }
        """;

    private static readonly TimeSpan ReplyDelay = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan FrameTime = ReplyDelay + TimeSpan.FromMilliseconds(500);

    public static async Task RunAsync()
    {
        await MeasureAsync("one by one", linkOptions: "", target: 9);
        await MeasureAsync("with broadcast=on", "?broadcast=on", target: 1.3);
    }

    private static async Task MeasureAsync(string title, string linkOptions, double target)
    {
        var options = new SimulationOptions { ReplyDelay = ReplyDelay, TimeScale = 0 };
        var addresses = Enumerable
            .Range(1, UnitCount)
            .Select(unit => unit.ToString("00", CultureInfo.InvariantCulture))
            .ToList();
        var units = addresses.ConvertAll(address =>
            SimulatedModels.Create($"p{address}", Models.D4000, address, options)
        );
        units.ForEach(unit => unit.SetPanelValue("power", "on"));
        await using var line = SimulatedLine.CreateOnTcp(units, options);

        using var folder = new ScratchFolder();
        var rows = addresses.Select(address => $"p{address},{Models.D4000},{line.Link}{linkOptions},{address}");
        await File.WriteAllTextAsync(Path.Combine(folder.Path, "venue.yaml"), "name: Chain");
        await File.WriteAllLinesAsync(Path.Combine(folder.Path, "devices.csv"), rows.Prepend("id,model,link,address"));
        await File.WriteAllTextAsync(Path.Combine(folder.Path, "scenes.yaml"), Scenes);

        using var server = await RunningServer.StartAsync(folder.Path);
        var afterStart = await MeasureBlackoutAsync(server, units);
        await server.TimeRecallAsync("open");
        var warm = await MeasureBlackoutAsync(server, units);
        Console.WriteLine(
            $"Blackout on a chain of {UnitCount}, {title}: the last shutter after {afterStart:0.00} frame times "
                + $"straight after a start, and {warm:0.00} warm (target: {target})"
        );
    }

    /// <returns>The frame times from the request until the last unit has its command.</returns>
    private static async Task<double> MeasureBlackoutAsync(RunningServer server, List<SimulatedDevice> units)
    {
        units.ForEach(unit => unit.ClearReceivedCommands());
        var start = DateTimeOffset.UtcNow;
        await server.TimeRecallAsync("blackout");
        var lastClosedAt = units.Max(unit =>
            unit.ReceivedCommands.First(command => command.Text == "OSH:1").ReceivedAt
        );
        return (lastClosedAt - start) / FrameTime;
    }
}
