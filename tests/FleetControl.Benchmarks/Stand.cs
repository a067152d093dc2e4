using System.Diagnostics;
using FleetControl.Host.Rehearsing;

namespace FleetControl.Benchmarks;

/// <summary>A simulator process, a venue for it, and the real server process.</summary>
internal sealed class Stand : IDisposable
{
    public const string PjLink = "pjlink";
    public const string Rq35k = "panasonic-pt-rq35k";
    public const string D4000 = "panasonic-pt-d4000";

    private readonly ScratchFolder _folder = new();
    private readonly List<Process> _simulators;
    private RunningServer? _server;

    public Stand(string model, int count)
    {
        // Each device takes two file handles, and a process may have only so many.
        _simulators =
        [
            .. Enumerable
                .Range(0, count)
                .Chunk(5000)
                .Select(share => Launch("FleetControl.Benchmarks", "simulator", model, $"{share.Length}", Folder)),
        ];
        Links = [.. _simulators.SelectMany(simulator => simulator.StandardOutput.ReadLine()!.Split(' '))];
        var (first, second) = model switch
        {
            PjLink => ("31", "32"),
            Rq35k => ("hdmi2", "hdmi1"),
            _ => ("dvi", "rgb1"),
        };
        File.WriteAllText(Path.Combine(Folder, "venue.yaml"), "name: Bench");
        File.WriteAllLines(
            Path.Combine(Folder, "devices.csv"),
            Links.Select((link, number) => $"p{number},{model},{link}").Prepend("id,model,link")
        );
        File.WriteAllText(
            Path.Combine(Folder, "scenes.yaml"),
            $$"""
            a: { targets: [ { select: all, set: { input: {{first}}, shutter: closed } } ] }
            b: { targets: [ { select: all, set: { input: {{second}}, shutter: open } } ] }
            blackout: { targets: [ { select: all, set: { shutter: closed } } ] }
            open: { targets: [ { select: all, set: { shutter: open } } ] }
            """
        );
    }

    public string Folder => _folder.Path;

    public string[] Links { get; }

    public RunningServer Server => _server!;

    public static Process Launch(string program, params string[] args) =>
        Process.Start(
            new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, program), args)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                Environment = { ["FLEETCTL_POSTGRES"] = "" },
            }
        )!;

    /// <returns>The milliseconds until it takes commands.</returns>
    public async Task<double> StartAsync()
    {
        _server?.Dispose();
        var watch = Stopwatch.StartNew();
        _server = await RunningServer.StartAsync(Folder);
        return watch.Elapsed.TotalMilliseconds;
    }

    /// <returns>The milliseconds from the start of the action to the moment that the simulator names afterwards.</returns>
    public async Task<double> UntilAsync(string question, Func<Task> action)
    {
        var start = DateTimeOffset.UtcNow;
        await action();
        return TimeSpan.FromTicks(Ask(question) - start.UtcTicks).TotalMilliseconds;
    }

    public long Ask(string question) =>
        _simulators.Max(simulator =>
        {
            simulator.StandardInput.WriteLine(question);
            return long.Parse(simulator.StandardOutput.ReadLine()!, null);
        });

    public void Dispose()
    {
        _server?.Dispose();
        _simulators.ForEach(simulator => simulator.Kill());
        _folder.Dispose();
    }
}
