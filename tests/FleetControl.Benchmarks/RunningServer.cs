using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FleetControl.Benchmarks;

/// <summary>The real server, in a process of its own. Disposing of it is a kill -9.</summary>
internal sealed class RunningServer(Process process, HttpClient http) : IDisposable
{
    public const double BytesPerMegabyte = 1024 * 1024;

    private const int MaxQuotedRunLength = 500;

    public Process Process { get; } = process;

    public Uri Url => http.BaseAddress!;

    public double Megabytes
    {
        get
        {
            Process.Refresh();
            return Process.WorkingSet64 / BytesPerMegabyte;
        }
    }

    /// <summary>Returns once it takes commands.</summary>
    public static async Task<RunningServer> StartAsync(string venueFolder, params string[] options)
    {
        var process = Programs.Start(
            ServerBuild.GetPath(),
            ["serve", "--venue", venueFolder, "--urls", "http://127.0.0.1:0", .. options]
        );
        var url = await ReadUrlAsync(process.StandardOutput);

        // A full pipe would block the server.
        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        var server = new RunningServer(process, new HttpClient { BaseAddress = url });
        await server.GetAsync("healthz");
        return server;
    }

    /// <returns>The milliseconds until the response was read. Fails unless the run is done.</returns>
    public async Task<double> TimeRecallAsync(string scene)
    {
        var watch = Stopwatch.StartNew();
        var response = await http.PostAsync($"api/v1/scenes/{scene}/recall?wait=90", null);
        var body = await response.Content.ReadAsByteArrayAsync();
        var milliseconds = watch.Elapsed.TotalMilliseconds;

        RequireDone(JsonElement.Parse(body));
        return milliseconds;
    }

    /// <returns>The id of its run.</returns>
    public async Task<string> StartRecallAsync(string scene)
    {
        var response = await http.PostAsync($"api/v1/scenes/{scene}/recall", null);
        var run = JsonElement.Parse(await response.Content.ReadAsByteArrayAsync());
        return run.GetProperty("id").GetString()!;
    }

    public async Task WaitUntilDoneAsync(string runId)
    {
        var body = await GetAsync($"api/v1/runs/{runId}?wait=90");
        RequireDone(JsonElement.Parse(body));
    }

    public Task<string> GetAsync(string path) => http.GetStringAsync(path);

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        http.Dispose();
    }

    private static async Task<Uri> ReadUrlAsync(StreamReader output)
    {
        while (await output.ReadLineAsync() is { } line)
        {
            var url = Regex.Match(line, "http://[0-9.:]+[0-9]");
            if (url.Success)
            {
                return new Uri(url.Value);
            }
        }

        throw new InvalidOperationException("The server did not start.");
    }

    private static void RequireDone(JsonElement run)
    {
        if (run.GetProperty("state").GetString() != "done")
        {
            var quoted = string.Concat(run.GetRawText().Take(MaxQuotedRunLength));
            throw new InvalidOperationException($"The run is not done: {quoted}");
        }
    }
}
