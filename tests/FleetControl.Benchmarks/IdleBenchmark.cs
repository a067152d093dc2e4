namespace FleetControl.Benchmarks;

/// <summary>The memory and processor time of a server that only polls.</summary>
internal static class IdleBenchmark
{
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(30);

    public static async Task RunAsync()
    {
        using var venue = new BenchmarkVenue(Models.PjLink, 2048);
        File.WriteAllLines(Path.Combine(venue.Folder, "jobs.yaml"), Enumerable.Range(0, 200).Select(CreateLeapDayJob));
        await venue.StartServerAsync();
        await venue.Server.TimeRecallAsync("b");
        await Task.Delay(4 * BenchmarkVenue.SurveyDuration);

        var processorTimeBefore = venue.Server.Process.TotalProcessorTime;
        await Task.Delay(Window);
        var megabytes = venue.Server.Megabytes;
        var processorTime = venue.Server.Process.TotalProcessorTime - processorTimeBefore;

        var percentOfCore = 100 * (processorTime / Window);
        Console.WriteLine(
            $"2,048 devices and 200 jobs, idle: {megabytes:0} MB, {percentOfCore:0.0}% of a core (target: 300 MB, 10%)"
        );
    }

    private static string CreateLeapDayJob(int number) =>
        $"job{number}: {{ cron: '{number % 60} 4 29 2 *', steps: [ {{ recall: a }} ] }}";
}
