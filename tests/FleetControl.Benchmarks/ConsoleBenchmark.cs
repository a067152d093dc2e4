using Microsoft.Playwright;

namespace FleetControl.Benchmarks;

/// <summary>
/// Recalls on 2,048 devices with three consoles open on the fleet page, against none, in alternating blocks. The
/// browser shares the machine: after a short pause it is still drawing the last recall, and after a long one it is not.
/// </summary>
internal static class ConsoleBenchmark
{
    private const int DeviceCount = 2048;
    private const int ConsoleCount = 3;
    private const int Blocks = 3;
    private const int RoundsPerBlock = 4;
    private const float PageTimeoutMilliseconds = 60_000;

    private static readonly TimeSpan[] Pauses = [TimeSpan.FromMilliseconds(1500), TimeSpan.FromMilliseconds(200)];

    public static async Task RunAsync()
    {
        if (FindChromium() is not { } chromium)
        {
            Console.WriteLine("The console is skipped: it needs chromium on the PATH.");
            return;
        }

        using var venue = new BenchmarkVenue(Models.PjLink, DeviceCount);
        await venue.StartServerAsync();
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = chromium, Args = ["--disable-gpu", "--disable-quic"] }
        );
        await Task.Delay(BenchmarkVenue.SurveyDuration);
        await new RecallSeries(venue.Server, TimeSpan.Zero).WarmUpAsync(rounds: 10);

        var withNone = Array.ConvertAll(Pauses, pause => new RecallSeries(venue.Server, pause));
        var withConsoles = Array.ConvertAll(Pauses, pause => new RecallSeries(venue.Server, pause));
        for (var block = 0; block < Blocks; block++)
        {
            await MeasureBlockAsync(withNone);
            var pages = await OpenConsolesAsync(browser, venue.Server);
            await MeasureBlockAsync(withConsoles);
            await CloseConsolesAsync(pages);
        }

        foreach (var (index, pause) in Pauses.Index())
        {
            Report(pause, withConsoles[index], withNone[index]);
        }
    }

    private static string? FindChromium()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return folders.Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists);
    }

    private static async Task MeasureBlockAsync(RecallSeries[] allSeries)
    {
        foreach (var series in allSeries)
        {
            await Task.Delay(Pauses.Min());
            await series.MeasureAsync(RoundsPerBlock);
        }
    }

    /// <summary>Returns once each has followed two recalls, which shows that it is live.</summary>
    private static async Task<IPage[]> OpenConsolesAsync(IBrowser browser, RunningServer server)
    {
        var pages = await Task.WhenAll(Enumerable.Range(0, ConsoleCount).Select(_ => browser.NewPageAsync()));
        await Task.WhenAll(pages.Select(page => page.GotoAsync(server.Url.AbsoluteUri)));
        await server.TimeRecallAsync("a");
        await WaitUntilAllTilesShowAsync(pages, "shuttered");
        await server.TimeRecallAsync("b");
        await WaitUntilAllTilesShowAsync(pages, "ok");
        return pages;
    }

    private static async Task CloseConsolesAsync(IPage[] pages)
    {
        await WaitUntilAllTilesShowAsync(pages, "ok");
        foreach (var page in pages)
        {
            // Leaving a page tells the server to stop drawing it. Only closing it may not.
            await page.GotoAsync("about:blank");
            await page.CloseAsync();
        }

        await Task.Delay(Pauses.Max());
    }

    private static async Task WaitUntilAllTilesShowAsync(IPage[] pages, string cssClass)
    {
        foreach (var page in pages)
        {
            var tiles = Assertions.Expect(page.Locator($".tile.{cssClass}"));
            await tiles.ToHaveCountAsync(DeviceCount, new() { Timeout = PageTimeoutMilliseconds });
        }
    }

    private static void Report(TimeSpan pause, RecallSeries withConsoles, RecallSeries withNone)
    {
        var title = $"Recall on 2,048 devices, three consoles against none, {pause.TotalMilliseconds:0} ms apart";
        withConsoles.Timings.Report(title, withNone.Timings, target: "1.2x");
        Console.WriteLine(
            $"  The server's processor time per recall: {withConsoles.ProcessorMilliseconds:0} ms "
                + $"against {withNone.ProcessorMilliseconds:0} ms"
        );
    }
}
