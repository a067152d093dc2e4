using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FleetControl.Benchmarks;

/// <summary>The real server, in a process of its own. Disposing of it is a kill -9.</summary>
internal sealed class RunningServer(Process process, HttpClient http) : IDisposable
{
    public Process Process { get; } = process;

    public double Megabytes
    {
        get
        {
            Process.Refresh();
            return Process.WorkingSet64 / 1048576.0;
        }
    }

    /// <summary>Returns once it takes commands.</summary>
    public static async Task<RunningServer> StartAsync(string venue, params string[] options)
    {
        var process = Stand.Launch(
            Environment.GetEnvironmentVariable("FLEET_BENCH_SERVER") ?? "fleetctl",
            ["serve", "--venue", venue, "--urls", "http://127.0.0.1:0", .. options]
        );
        var url = Match.Empty;
        while (!url.Success)
        {
            url = Regex.Match(
                await process.StandardOutput.ReadLineAsync()
                    ?? throw new InvalidOperationException("The server did not start."),
                "http://[0-9.:]+[0-9]"
            );
        }

        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        var server = new RunningServer(process, new HttpClient { BaseAddress = new Uri(url.Value) });
        await server.GetAsync("healthz");
        return server;
    }

    /// <returns>The milliseconds until the answer was read. Fails unless the run is done.</returns>
    public async Task<double> RecallAsync(string scene)
    {
        var watch = Stopwatch.StartNew();
        var body = await (
            await http.PostAsync($"api/v1/scenes/{scene}/recall?wait=90", null)
        ).Content.ReadAsByteArrayAsync();
        var took = watch.Elapsed.TotalMilliseconds;
        RequireDone(JsonElement.Parse(body));
        return took;
    }

    /// <returns>The id of its run.</returns>
    public async Task<string> BeginAsync(string scene) =>
        JsonElement
            .Parse(await (await http.PostAsync($"api/v1/scenes/{scene}/recall", null)).Content.ReadAsByteArrayAsync())
            .GetProperty("id")
            .GetString()!;

    public async Task FollowAsync(string run) =>
        RequireDone(JsonElement.Parse(await GetAsync($"api/v1/runs/{run}?wait=90")));

    public Task<string> GetAsync(string path) => http.GetStringAsync(path);

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        http.Dispose();
    }

    private static void RequireDone(JsonElement run)
    {
        if (run.GetProperty("state").GetString() != "done")
        {
            throw new InvalidOperationException($"The run is not done: {string.Concat(run.GetRawText().Take(500))}");
        }
    }
}
