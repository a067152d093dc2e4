namespace FleetControl.Benchmarks;

/// <summary>Recalls on Panasonic projectors, over LAN and over serial ports.</summary>
internal static class PanasonicBenchmark
{
    public static async Task RunAsync()
    {
        await MeasureAsync(
            new Setup(
                "Recall on 300 Panasonic LAN devices",
                Models.Rq35k,
                DeviceCount: 300,
                InputCodeA: "HD2",
                InputCodeB: "HD1",
                Rounds: 20,
                BenchmarkVenue.SurveyDuration
            )
        );
        await MeasureAsync(
            new Setup(
                "Recall on 32 Panasonic serial ports",
                Models.D4000,
                DeviceCount: 32,
                InputCodeA: "DVI",
                InputCodeB: "RG1",
                Rounds: 6,
                BenchmarkVenue.SurveyDuration / 2
            )
        );
    }

    private static async Task MeasureAsync(Setup setup)
    {
        using var venue = new BenchmarkVenue(setup.Model, setup.DeviceCount);
        var baseline = await MeasureBaselineAsync(venue, setup);

        await venue.StartServerAsync();
        await Task.Delay(setup.SurveyDuration);
        var recalls = await Timings.MeasureAsync(warmUps: 2, setup.Rounds, pauseMilliseconds: 300, round =>
            venue.Server.TimeRecallAsync(BenchmarkVenue.SceneOf(round))
        );
        recalls.Report(setup.Title, baseline, target: "none");
    }

    private static async Task<Timings> MeasureBaselineAsync(BenchmarkVenue venue, Setup setup)
    {
        string[] sceneACommands = [$"IIS:{setup.InputCodeA}", "OSH:1", "QIN", "QSH"];
        string[] sceneBCommands = [$"IIS:{setup.InputCodeB}", "OSH:0", "QIN", "QSH"];
        using var baseline = new Baseline(setup.Model, venue.Links);
        return await Timings.MeasureAsync(warmUps: 2, setup.Rounds, pauseMilliseconds: 100, round =>
        {
            var commands = round % 2 == 0 ? sceneACommands : sceneBCommands;
            return Timings.TimeAsync(() => baseline.SendAsync(commands));
        });
    }

    /// <summary>One fleet to measure. The input codes are those of scenes a and b on the wire.</summary>
    private sealed record Setup(
        string Title,
        string Model,
        int DeviceCount,
        string InputCodeA,
        string InputCodeB,
        int Rounds,
        TimeSpan SurveyDuration
    );
}
