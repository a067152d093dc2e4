namespace FleetControl.Benchmarks;

/// <summary>The recall of <see cref="RecallBenchmark"/> on 1,000 devices of many makes.</summary>
internal static class MixedBenchmark
{
    private const int DeviceCount = 1000;
    private const int WarmUps = 10;
    private const int Rounds = 20;

    /// <summary>Longer than any model's gap, so that no recall waits for that of the last.</summary>
    private const int PauseMilliseconds = 300;

    public static async Task RunAsync()
    {
        await MeasureAsync(Dialect.All, "of ten makes");

        // The gaps that two makes need take longer than all the rest, and would hide the server's own time.
        await MeasureAsync(
            [.. Dialect.All.Where(dialect => dialect.Gap == TimeSpan.Zero)],
            "of the eight makes with no gap"
        );
    }

    private static async Task MeasureAsync(ImmutableArray<Dialect> dialects, string title)
    {
        using var venue = new BenchmarkVenue([.. dialects.Select(dialect => dialect.Model)], DeviceCount);
        var bare = await MeasureBareAsync(venue, dialects);
        if (venue.CountRefusals() is > 0 and var refusals)
        {
            throw new InvalidOperationException($"The devices refused {refusals} of the bare script's commands.");
        }

        await venue.StartServerAsync();
        await Task.Delay(BenchmarkVenue.SurveyDuration);
        var series = new RecallSeries(venue.Server, TimeSpan.FromMilliseconds(PauseMilliseconds));
        await series.WarmUpAsync(WarmUps);
        await series.MeasureAsync(Rounds);
        series.Timings.Report($"Recall of two settings on 1,000 devices {title}", bare, target: "that of PJLink");
    }

    private static async Task<Timings> MeasureBareAsync(BenchmarkVenue venue, ImmutableArray<Dialect> dialects)
    {
        using var baseline = new MixedBaseline(dialects, venue.Links);
        return await Timings.MeasureAsync(WarmUps, Rounds, PauseMilliseconds, round =>
            Timings.TimeAsync(() => baseline.RecallAsync(round))
        );
    }
}
