using FleetControl.Domain.Text;
using FleetControl.Host.Rehearsing;
using FleetControl.Venues;

namespace FleetControl.Benchmarks;

/// <summary>How the time to read and check a venue grows with its device list.</summary>
internal static class CheckBenchmark
{
    private const int DevicesPerRoom = 10;

    public static async Task RunAsync()
    {
        var small = await MeasureAsync(rowCount: 2000);
        var large = await MeasureAsync(rowCount: 20_000);
        large.Report("Checking 20,000 rows against 2,000", small, target: "about 10x");
    }

    private static async Task<Timings> MeasureAsync(int rowCount)
    {
        using var folder = new ScratchFolder();
        var rows = Enumerable
            .Range(0, rowCount)
            .Select(row => $"p{row},pjlink,p{row}.example,room{row / DevicesPerRoom}");
        File.WriteAllText(Path.Combine(folder.Path, "venue.yaml"), "name: Bench");
        File.WriteAllText(
            Path.Combine(folder.Path, "scenes.yaml"),
            "show: { targets: [ { select: all, set: { power: on } } ] }"
        );
        File.WriteAllLines(Path.Combine(folder.Path, "devices.csv"), rows.Prepend("id,model,link,groups"));

        return await Timings.MeasureAsync(warmUps: 20, rounds: 15, pauseMilliseconds: 0, _ =>
            Timings.TimeAsync(() => ReadVenueAsync(folder.Path))
        );
    }

    private static Task ReadVenueAsync(string folder)
    {
        if (VenueReader.Read(folder, new Problems()) is null)
        {
            throw new InvalidOperationException("The venue was refused.");
        }

        return Task.CompletedTask;
    }
}
