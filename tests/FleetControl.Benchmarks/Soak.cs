using System.Diagnostics;

namespace FleetControl.Benchmarks;

/// <summary>Steady recalls on 300 devices, with a line every two minutes on what should stay flat.</summary>
internal static class Soak
{
    public static async Task RunAsync(TimeSpan length)
    {
        using var stand = new Stand(Stand.PjLink, 300);
        await stand.StartAsync();
        var (watch, recalls) = (Stopwatch.StartNew(), 0);
        for (var line = 1; line <= 10; line++)
        {
            while (watch.Elapsed < length * line / 10)
            {
                await Task.WhenAll(stand.Server.RecallAsync(Measures.Scene(recalls++)), Task.Delay(400));
            }

            var stored =
                new DirectoryInfo(Path.Combine(stand.Folder, "data")).GetFiles("fleet.db*").Sum(file => file.Length)
                / 1048576.0;
            Console.WriteLine(
                $"{watch.Elapsed.TotalMinutes:0} min, {recalls} recalls: {stand.Server.Megabytes:0} MB, {stand.Server.Process.HandleCount} handles, {stand.Server.Process.Threads.Count} threads, database {stored:0.0} MB"
            );
        }
    }
}
