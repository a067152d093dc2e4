namespace FleetControl.Benchmarks;

/// <summary>Recalls and blackouts on 1,000 PJLink devices: warm, after a restart, and beside broken devices.</summary>
internal static class RecallBenchmark
{
    private const string CloseShutter = "%1AVMT 31";
    private const int WarmUps = 10;
    private const int Rounds = 30;
    private const int PauseMilliseconds = 200;

    private static readonly string[] SceneACommands = ["%1INPT 31", CloseShutter, "%2INPT ?", "%1AVMT ?"];
    private static readonly string[] SceneBCommands = ["%1INPT 32", "%1AVMT 30", "%2INPT ?", "%1AVMT ?"];
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(PauseMilliseconds);

    /// <summary>Long enough for the working devices to have been read back.</summary>
    private static readonly TimeSpan ReadBackWindow = TimeSpan.FromMilliseconds(800);

    public static async Task RunAsync(RecallParts parts)
    {
        using var venue = new BenchmarkVenue(Models.PjLink, 1000);
        var bareBlackouts = parts.HasFlag(RecallParts.Blackout) ? await MeasureBareBlackoutsAsync(venue) : null;

        // These end on scene b, so the server's first recall, of scene a, has something to change.
        var bareRecalls = await MeasureBareRecallsAsync(venue);
        if (parts.HasFlag(RecallParts.Npm))
        {
            var npmRecalls = await NpmBaseline.MeasureAsync(venue.Links, WarmUps, Rounds, Pause);
            npmRecalls?.Report($"Recall with npm's {NpmBaseline.Package}", bareRecalls, target: "none");
        }

        await venue.StartServerAsync();
        await Task.Delay(BenchmarkVenue.SurveyDuration);
        var warmRecalls = await ReportWarmRecallsAsync(venue, bareRecalls);
        if (bareBlackouts is not null)
        {
            await ReportBlackoutsAsync(venue, bareBlackouts);
        }

        if (parts.HasFlag(RecallParts.Restart))
        {
            await ReportRestartsAsync(venue, warmRecalls);
        }

        if (parts.HasFlag(RecallParts.Broken))
        {
            await ReportBrokenDevicesAsync(venue);
        }
    }

    private static async Task<Timings> MeasureBareRecallsAsync(BenchmarkVenue venue)
    {
        using var baseline = new Baseline(Models.PjLink, venue.Links);
        return await Timings.MeasureAsync(WarmUps, Rounds, PauseMilliseconds, round =>
        {
            var commands = round % 2 == 0 ? SceneACommands : SceneBCommands;
            return Timings.TimeAsync(() => baseline.SendAsync(commands));
        });
    }

    private static async Task<Timings> MeasureBareBlackoutsAsync(BenchmarkVenue venue)
    {
        using var baseline = new Baseline(Models.PjLink, venue.Links);

        // A simulator that is still being compiled would flatter the server.
        for (var round = 0; round < WarmUps + Rounds; round++)
        {
            await baseline.SendAsync(round % 2 == 0 ? SceneACommands : SceneBCommands);
        }

        return await Timings.MeasureAsync(warmUps: 4, rounds: 20, PauseMilliseconds, _ =>
            venue.TimeUntilAsync(SimulatorHost.LastWriteQuery, () => baseline.SendAsync(CloseShutter))
        );
    }

    private static async Task<Timings> ReportWarmRecallsAsync(BenchmarkVenue venue, Timings bare)
    {
        var series = new RecallSeries(venue.Server, Pause);
        await series.WarmUpAsync(WarmUps);
        await series.MeasureAsync(Rounds);
        series.Timings.Report("Recall of two settings on 1,000 PJLink devices", bare, target: "1.5x, toward 1.1x");
        Console.WriteLine($"  The server's processor time per recall: {series.ProcessorMilliseconds:0} ms");
        return series.Timings;
    }

    private static async Task ReportBlackoutsAsync(BenchmarkVenue venue, Timings bare)
    {
        var blackouts = await Timings.MeasureAsync(warmUps: 2, rounds: 20, pauseMilliseconds: 0, _ =>
            TimeBlackoutAsync(venue)
        );
        blackouts.Report("Blackout, until the last device has its command", bare, target: "3x, toward 1.5x");
    }

    private static async Task ReportBrokenDevicesAsync(BenchmarkVenue venue)
    {
        await venue.Server.TimeRecallAsync("b");
        var allWorking = await MeasureReadBacksAsync(venue, warmUps: 10);
        venue.BreakEveryTenthDevice();
        var someBroken = await MeasureReadBacksAsync(venue, warmUps: 2);
        someBroken.Report("The other 900 with 10% dead or silent", allWorking, target: "1.1x");
    }

    private static async Task<double> TimeBlackoutAsync(BenchmarkVenue venue)
    {
        await venue.Server.TimeRecallAsync("open");
        await Task.Delay(Pause);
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
            firstRecalls.Add(await venue.Server.TimeRecallAsync(BenchmarkVenue.SceneOf(round)));
        }

        Console.WriteLine($"Restart until ready, 1,000 devices with history: {new Timings(starts)} (target: 2500 ms)");
        new Timings(firstRecalls).Report("First recall, the moment that /healthz is ready", warmRecalls, target: "2x");
    }

    private static Task<Timings> MeasureReadBacksAsync(BenchmarkVenue venue, int warmUps) =>
        Timings.MeasureAsync(warmUps, rounds: 14, pauseMilliseconds: 0, round =>
            venue.TimeUntilAsync(SimulatorHost.LastReadBackQuery, () => StartRecallAndWaitAsync(venue, round))
        );

    private static Task StartRecallAndWaitAsync(BenchmarkVenue venue, int round) =>
        Task.WhenAll(venue.Server.StartRecallAsync(BenchmarkVenue.SceneOf(round)), Task.Delay(ReadBackWindow));
}
