using System.Diagnostics;

namespace FleetControl.Benchmarks;

/// <summary>Steady recalls on 300 devices, with a line every two minutes on what should stay flat.</summary>
internal static class SoakBenchmark
{
    private const int ReportCount = 10;

    private static readonly TimeSpan Duration = TimeSpan.FromMinutes(20);
    private static readonly TimeSpan MinRecallInterval = TimeSpan.FromMilliseconds(400);

    public static async Task RunAsync()
    {
        using var venue = new BenchmarkVenue(Models.PjLink, 300);
        await venue.StartServerAsync();
        var watch = Stopwatch.StartNew();
        var recalls = 0;
        for (var report = 1; report <= ReportCount; report++)
        {
            while (watch.Elapsed < Duration * report / ReportCount)
            {
                var recall = venue.Server.TimeRecallAsync(BenchmarkVenue.SceneOf(recalls));
                await Task.WhenAll(recall, Task.Delay(MinRecallInterval));
                recalls++;
            }

            Report(venue, watch.Elapsed, recalls);
        }
    }

    private static void Report(BenchmarkVenue venue, TimeSpan elapsed, int recalls)
    {
        var databaseFiles = new DirectoryInfo(Path.Combine(venue.Folder, "data")).GetFiles("fleet.db*");
        var databaseMegabytes = databaseFiles.Sum(file => file.Length) / RunningServer.BytesPerMegabyte;
        var server = venue.Server;
        Console.WriteLine(
            $"{elapsed.TotalMinutes:0} min, {recalls} recalls: {server.Megabytes:0} MB, "
                + $"{server.Process.HandleCount} handles, {server.Process.Threads.Count} threads, "
                + $"database {databaseMegabytes:0.0} MB"
        );
    }
}
