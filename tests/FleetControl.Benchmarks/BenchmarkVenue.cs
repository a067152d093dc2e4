using System.Diagnostics;
using System.Globalization;
using FleetControl.Host.Rehearsing;

namespace FleetControl.Benchmarks;

/// <summary>Simulator processes, a venue folder for their devices, and the real server process.</summary>
internal sealed class BenchmarkVenue : IDisposable
{
    /// <summary>The server reads each device once after a start. A warm figure waits for that to be over.</summary>
    public static readonly TimeSpan SurveyDuration = TimeSpan.FromSeconds(8);

    /// <summary>Each device takes two file handles, and a process may have only so many.</summary>
    private const int MaxDevicesPerSimulator = 5000;

    private readonly ScratchFolder _folder = new();
    private readonly List<Process> _simulators = [];
    private RunningServer? _server;

    public BenchmarkVenue(string model, int deviceCount)
        : this([model], deviceCount) { }

    /// <param name="models">The devices take turns among them.</param>
    public BenchmarkVenue(string[] models, int deviceCount)
    {
        foreach (var share in Enumerable.Range(0, deviceCount).Chunk(MaxDevicesPerSimulator))
        {
            _simulators.Add(
                Programs.Start(
                    "FleetControl.Benchmarks",
                    "simulator",
                    string.Join(',', models),
                    $"{share.Length}",
                    Folder
                )
            );
        }

        Links = [.. _simulators.SelectMany(simulator => simulator.StandardOutput.ReadLine()!.Split(' '))];
        WriteVenueFiles(models);
    }

    public string Folder => _folder.Path;

    public string[] Links { get; }

    public RunningServer Server => _server!;

    /// <summary>Rounds alternate between two scenes, so that every recall changes two settings.</summary>
    public static string SceneOf(int round) => round % 2 == 0 ? "a" : "b";

    /// <summary>Starts the server, after killing the one that is running.</summary>
    /// <returns>The milliseconds until it takes commands.</returns>
    public async Task<double> StartServerAsync()
    {
        _server?.Dispose();
        var watch = Stopwatch.StartNew();
        _server = await RunningServer.StartAsync(Folder);
        return watch.Elapsed.TotalMilliseconds;
    }

    /// <param name="momentQuery">Asks the simulators, after the action, for a moment.</param>
    /// <returns>The milliseconds from the start of the action to that moment.</returns>
    public async Task<double> TimeUntilAsync(string momentQuery, Func<Task> action)
    {
        var start = DateTimeOffset.UtcNow;
        await action();
        var endTicks = AskSimulators(momentQuery);
        return TimeSpan.FromTicks(endTicks - start.UtcTicks).TotalMilliseconds;
    }

    public void BreakEveryTenthDevice() => AskSimulators(SimulatorHost.BreakCommand);

    public long CountRefusals() => AskSimulators(SimulatorHost.RefusalsQuery);

    public void Dispose()
    {
        _server?.Dispose();
        foreach (var simulator in _simulators)
        {
            simulator.Kill();
        }

        _folder.Dispose();
    }

    /// <returns>The greatest of their answers.</returns>
    private long AskSimulators(string request)
    {
        var greatest = long.MinValue;
        foreach (var simulator in _simulators)
        {
            simulator.StandardInput.WriteLine(request);
            var answer = long.Parse(simulator.StandardOutput.ReadLine()!, CultureInfo.InvariantCulture);
            greatest = Math.Max(greatest, answer);
        }

        return greatest;
    }

    private static string GetInputCells(string model)
    {
        if (Dialect.All.FirstOrDefault(dialect => dialect.Model == model) is { } known)
        {
            return $"{known.InputA},{known.InputB}";
        }

        return model == Models.Rq35k ? "hdmi2,hdmi1" : "dvi,rgb1";
    }

    private void WriteVenueFiles(string[] models)
    {
        var deviceRows = Links.Select(
            (link, number) =>
            {
                var model = models[number % models.Length];
                return $"p{number},{model},{link},{GetInputCells(model)}";
            }
        );
        File.WriteAllText(Path.Combine(Folder, "venue.yaml"), "name: Bench");
        File.WriteAllLines(
            Path.Combine(Folder, "devices.csv"),
            deviceRows.Prepend("id,model,link,input.first,input.second")
        );
        File.WriteAllText(
            Path.Combine(Folder, "scenes.yaml"),
            """
            a: { targets: [ { select: all, set: { input: first, shutter: closed } } ] }
            b: { targets: [ { select: all, set: { input: second, shutter: open } } ] }
            blackout: { targets: [ { select: all, set: { shutter: closed } } ] }
            open: { targets: [ { select: all, set: { shutter: open } } ] }
            """
        );
    }
}
