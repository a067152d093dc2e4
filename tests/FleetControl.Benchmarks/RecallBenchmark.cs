namespace FleetControl.Benchmarks;

/// <summary>Recalls and blackouts on 1,000 PJLink devices: warm, after a restart, and beside broken devices.</summary>
internal static class RecallBenchmark
{
    private const string CloseShutter = "%1AVMT 31";

    private static readonly string[] SceneACommands = ["%1INPT 31", CloseShutter, "%2INPT ?", "%1AVMT ?"];
    private static readonly string[] SceneBCommands = ["%1INPT 32", "%1AVMT 30", "%2INPT ?", "%1AVMT ?"];
    private static readonly TimeSpan PauseBeforeBlackout = TimeSpan.FromMilliseconds(200);

    /// <summary>Long enough for the working devices to have been read back.</summary>
    private static readonly TimeSpan ReadBackWindow = TimeSpan.FromMilliseconds(800);

    public static async Task RunAsync()
    {
        using var venue = new BenchmarkVenue(Models.PjLink, 1000);
        var (baselineRecalls, baselineBlackouts) = await MeasureBaselineAsync(venue);

        await venue.StartServerAsync();
        await Task.Delay(BenchmarkVenue.SurveyDuration);
        var warmRecalls = await Timings.MeasureAsync(warmUps: 10, rounds: 30, pauseMilliseconds: 200, round =>
            venue.Server.TimeRecallAsync(BenchmarkVenue.SceneOf(round))
        );
        warmRecalls.Report("Recall of two settings on 1,000 PJLink devices", baselineRecalls, target: "1.5x");

        var blackouts = await Timings.MeasureAsync(warmUps: 2, rounds: 20, pauseMilliseconds: 0, _ =>
            TimeBlackoutAsync(venue)
        );
        blackouts.Report("Blackout, until the last device has its command", baselineBlackouts, target: "3x");

        await ReportRestartsAsync(venue, warmRecalls);

        var allWorking = await MeasureReadBacksAsync(venue, warmUps: 10);
        venue.BreakEveryTenthDevice();
        var someBroken = await MeasureReadBacksAsync(venue, warmUps: 2);
        someBroken.Report("The other 900 with 10% dead or silent", allWorking, target: "1.1x");
    }

    private static async Task<(Timings Recalls, Timings Blackouts)> MeasureBaselineAsync(BenchmarkVenue venue)
    {
        using var baseline = new Baseline(Models.PjLink, venue.Links);
        var recalls = await Timings.MeasureAsync(warmUps: 10, rounds: 30, pauseMilliseconds: 200, round =>
        {
            var commands = round % 2 == 0 ? SceneACommands : SceneBCommands;
            return Timings.TimeAsync(() => baseline.SendAsync(commands));
        });
        var blackouts = await Timings.MeasureAsync(warmUps: 4, rounds: 20, pauseMilliseconds: 200, _ =>
            venue.TimeUntilAsync(SimulatorHost.LastWriteQuery, () => baseline.SendAsync(CloseShutter))
        );

        // The server's first recall is of scene a, and must have something to change.
        await baseline.SendAsync(SceneBCommands);
        return (recalls, blackouts);
    }

    private static async Task<double> TimeBlackoutAsync(BenchmarkVenue venue)
    {
        await venue.Server.TimeRecallAsync("open");
        await Task.Delay(PauseBeforeBlackout);
        return await venue.TimeUntilAsync(SimulatorHost.LastWriteQuery, () => venue.Server.TimeRecallAsync("blackout"));
    }

    private static async Task ReportRestartsAsync(BenchmarkVenue venue, Timings warmRecalls)
    {
        await venue.Server.TimeRecallAsync("b");
        var starts = new List<double>();
        var firstRecalls = new List<double>();
        for (var round = 0; round < 4; round++)
        {
            starts.Add(await venue.StartServerAsync());
            await Task.Delay(BenchmarkVenue.SurveyDuration / 2);
            firstRecalls.Add(await venue.Server.TimeRecallAsync(BenchmarkVenue.SceneOf(round)));
        }

        Console.WriteLine($"Restart until ready, 1,000 devices with history: {new Timings(starts)} (target: 3000 ms)");
        new Timings(firstRecalls).Report("First recall, 4 s after a start", warmRecalls, target: "2x");
    }

    private static Task<Timings> MeasureReadBacksAsync(BenchmarkVenue venue, int warmUps) =>
        Timings.MeasureAsync(warmUps, rounds: 14, pauseMilliseconds: 0, round =>
            venue.TimeUntilAsync(SimulatorHost.LastReadBackQuery, () => StartRecallAndWaitAsync(venue, round))
        );

    private static Task StartRecallAndWaitAsync(BenchmarkVenue venue, int round) =>
        Task.WhenAll(venue.Server.StartRecallAsync(BenchmarkVenue.SceneOf(round)), Task.Delay(ReadBackWindow));
}
