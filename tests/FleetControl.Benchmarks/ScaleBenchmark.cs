namespace FleetControl.Benchmarks;

/// <summary>How the time of a recall and the memory grow from 1,000 devices to 10,000.</summary>
internal static class ScaleBenchmark
{
    public static async Task RunAsync()
    {
        var one = await MeasureAsync(deviceCount: 1, warmUps: 10);
        var thousand = await MeasureAsync(deviceCount: 1000, warmUps: 10);
        var tenThousand = await MeasureAsync(deviceCount: 10_000, warmUps: 2);

        tenThousand.Recalls.Report("Recall on 10,000 devices against 1,000", thousand.Recalls, target: "11x");
        var addedByThousand = thousand.Megabytes - one.Megabytes;
        var addedByTenThousand = tenThousand.Megabytes - one.Megabytes;
        Console.WriteLine(
            $"Added memory: {addedByTenThousand:0} MB against {addedByThousand:0} MB "
                + $"= {addedByTenThousand / addedByThousand:0.00}x (target: 11x); "
                + $"10,000 devices were ready in {tenThousand.StartMilliseconds:0} ms"
        );
    }

    private static async Task<Result> MeasureAsync(int deviceCount, int warmUps)
    {
        using var venue = new BenchmarkVenue(Models.PjLink, deviceCount);
        var startMilliseconds = await venue.StartServerAsync();

        // A larger fleet takes longer to read.
        var surveyFactor = (deviceCount / 4000.0) + (Math.Min(deviceCount, 1000) / 1000.0);
        await Task.Delay(BenchmarkVenue.SurveyDuration * surveyFactor);

        var recalls = await Timings.MeasureAsync(warmUps, rounds: 8, pauseMilliseconds: 200, round =>
            venue.Server.TimeRecallAsync(BenchmarkVenue.SceneOf(round))
        );
        return new Result(recalls, venue.Server.Megabytes, startMilliseconds);
    }

    /// <summary>The figures for one size of fleet.</summary>
    private sealed record Result(Timings Recalls, double Megabytes, double StartMilliseconds);
}
