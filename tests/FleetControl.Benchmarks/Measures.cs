using FleetControl.Domain.Text;
using FleetControl.Venues;

namespace FleetControl.Benchmarks;

internal static class Measures
{
    /// <summary>The server reads each device once after a start. A warm figure waits for that to be over.</summary>
    private static readonly TimeSpan Survey = TimeSpan.FromSeconds(8);

    public static async Task RecallAsync()
    {
        using var stand = new Stand(Stand.PjLink, 1000);
        Timings bareRecall,
            bareBlackout;
        using (var bare = new Baseline(Stand.PjLink, stand.Links))
        {
            bareRecall = await Timings.OfAsync(10, 30, 200, round =>
                Timings.TimeAsync(() => bare.SendAsync(PjLinkCommands(round)))
            );
            bareBlackout = await Timings.OfAsync(4, 20, 200, _ =>
                stand.UntilAsync("last-write", () => bare.SendAsync("%1AVMT 31"))
            );
            await bare.SendAsync(PjLinkCommands(1));
        }

        await stand.StartAsync();
        await Task.Delay(Survey);
        var warm = await Timings.OfAsync(10, 30, 200, round => stand.Server.RecallAsync(Scene(round)));
        warm.Report("Recall of two settings on 1,000 PJLink devices", bareRecall, "1.5x");
        (await Timings.OfAsync(2, 20, 0, async _ =>
            {
                await stand.Server.RecallAsync("open");
                await Task.Delay(200);
                return await stand.UntilAsync("last-write", () => stand.Server.RecallAsync("blackout"));
            })).Report("Blackout, until the last device has its command", bareBlackout, "3x");

        await stand.Server.RecallAsync("b");
        var (starts, firsts) = (new List<double>(), new List<double>());
        for (var round = 0; round < 4; round++)
        {
            starts.Add(await stand.StartAsync());
            await Task.Delay(Survey / 2);
            firsts.Add(await stand.Server.RecallAsync(Scene(round)));
        }

        Console.WriteLine($"Restart until ready, 1,000 devices with history: {new Timings(starts)} (target: 3000 ms)");
        new Timings(firsts).Report("First recall, 4 s after a start", warm, "2x");

        var whole = await ReadBacksAsync(warmUps: 10);
        stand.Ask("break");
        (await ReadBacksAsync(warmUps: 2)).Report("The other 900 with 10% dead or silent", whole, "1.1x");

        Task<Timings> ReadBacksAsync(int warmUps) =>
            Timings.OfAsync(warmUps, 14, 0, round =>
                stand.UntilAsync("last-read-back", () =>
                    Task.WhenAll(stand.Server.BeginAsync(Scene(round)), Task.Delay(800))
                )
            );
    }

    public static async Task PanasonicAsync()
    {
        foreach (
            var (model, count, what, first, second, rounds, survey) in new[]
            {
                (Stand.Rq35k, 300, "Recall on 300 Panasonic LAN devices", "HD2", "HD1", 20, Survey),
                (Stand.D4000, 32, "Recall on 32 Panasonic serial ports", "DVI", "RG1", 6, Survey / 2),
            }
        )
        {
            using var stand = new Stand(model, count);
            Timings floor;
            using (var bare = new Baseline(model, stand.Links))
            {
                floor = await Timings.OfAsync(2, rounds, 100, round =>
                    Timings.TimeAsync(() =>
                        bare.SendAsync(
                            $"IIS:{(round % 2 == 0 ? first : second)}",
                            $"OSH:{1 - (round % 2)}",
                            "QIN",
                            "QSH"
                        )
                    )
                );
            }

            await stand.StartAsync();
            await Task.Delay(survey);
            (await Timings.OfAsync(2, rounds, 300, round => stand.Server.RecallAsync(Scene(round)))).Report(
                what,
                floor,
                "none"
            );
        }
    }

    public static async Task IdleAsync()
    {
        using var stand = new Stand(Stand.PjLink, 2048);
        File.WriteAllLines(
            Path.Combine(stand.Folder, "jobs.yaml"),
            Enumerable
                .Range(0, 200)
                .Select(job => $"job{job}: {{ cron: '{job % 60} 4 29 2 *', steps: [ {{ recall: a }} ] }}")
        );
        await stand.StartAsync();
        await stand.Server.RecallAsync("b");
        await Task.Delay(4 * Survey);

        var (before, window) = (stand.Server.Process.TotalProcessorTime, TimeSpan.FromSeconds(30));
        await Task.Delay(window);
        Console.WriteLine(
            $"2,048 devices and 200 jobs, idle: {stand.Server.Megabytes:0} MB, {100 * ((stand.Server.Process.TotalProcessorTime - before) / window):0.0}% of a core (target: 400 MB, 25%)"
        );
    }

    public static async Task ScaleAsync()
    {
        var (one, thousand, many) = (await AtAsync(1), await AtAsync(1000), await AtAsync(10_000));
        many.Recall.Report("Recall on 10,000 devices against 1,000", thousand.Recall, "11x");
        var (added, addedByMany) = (thousand.Megabytes - one.Megabytes, many.Megabytes - one.Megabytes);
        Console.WriteLine(
            $"Added memory: {addedByMany:0} MB against {added:0} MB = {addedByMany / added:0.00}x (target: 11x); 10,000 devices were ready in {many.Start:0} ms"
        );

        static async Task<(Timings Recall, double Megabytes, double Start)> AtAsync(int count)
        {
            using var stand = new Stand(Stand.PjLink, count);
            var start = await stand.StartAsync();
            await Task.Delay(Survey * (count / 4000.0 + Math.Min(count, 1000) / 1000.0));
            return (
                await Timings.OfAsync(count > 1000 ? 2 : 10, 8, 200, round => stand.Server.RecallAsync(Scene(round))),
                stand.Server.Megabytes,
                start
            );
        }
    }

    public static async Task CheckAsync()
    {
        var small = await RowsAsync(2000);
        (await RowsAsync(20_000)).Report("Checking 20,000 rows against 2,000", small, "about 10x");

        static async Task<Timings> RowsAsync(int count)
        {
            using var folder = new Host.Rehearsing.ScratchFolder();
            File.WriteAllText(Path.Combine(folder.Path, "venue.yaml"), "name: Bench");
            File.WriteAllText(
                Path.Combine(folder.Path, "scenes.yaml"),
                "show: { targets: [ { select: all, set: { power: on } } ] }"
            );
            File.WriteAllLines(
                Path.Combine(folder.Path, "devices.csv"),
                Enumerable
                    .Range(0, count)
                    .Select(row => $"p{row},pjlink,p{row}.example,room{row / 10}")
                    .Prepend("id,model,link,groups")
            );
            return await Timings.OfAsync(20, 15, 0, _ =>
                Timings.TimeAsync(() => Task.FromResult(VenueReader.Read(folder.Path, new Problems())!.Name))
            );
        }
    }

    public static string Scene(int round) => round % 2 == 0 ? "a" : "b";

    private static string[] PjLinkCommands(int round) =>
        [$"%1INPT {31 + (round % 2)}", $"%1AVMT {31 - (round % 2)}", "%2INPT ?", "%1AVMT ?"];
}
