using System.Diagnostics;

namespace FleetControl.Benchmarks;

/// <summary>Repeated measurements, in milliseconds.</summary>
internal sealed record Timings(List<double> Samples)
{
    public double Median => Samples.Order().ElementAt(Samples.Count / 2);

    /// <summary>By nearest rank, so with under 100 samples it is the slowest.</summary>
    public double P99 => Samples.Order().ElementAt((int)Math.Ceiling(0.99 * Samples.Count) - 1);

    /// <summary>Pauses before every round. The warm-up rounds come first, and are not kept.</summary>
    /// <param name="measure">Gets the round's number, so that it can alternate between two scenes.</param>
    public static async Task<Timings> MeasureAsync(
        int warmUps,
        int rounds,
        int pauseMilliseconds,
        Func<int, Task<double>> measure
    )
    {
        var samples = new List<double>();
        for (var round = 0; round < warmUps + rounds; round++)
        {
            await Task.Delay(pauseMilliseconds);
            samples.Add(await measure(round));
        }

        return new Timings(samples[warmUps..]);
    }

    /// <returns>The milliseconds that the action took.</returns>
    public static async Task<double> TimeAsync(Func<Task> action)
    {
        var watch = Stopwatch.StartNew();
        await action();
        return watch.Elapsed.TotalMilliseconds;
    }

    public void Report(string title, Timings reference, string target)
    {
        var ratio = Median / reference.Median;
        Console.WriteLine($"{title}: {this} against {reference} = {ratio:0.00}x (target: {target})");
    }

    public override string ToString() => $"{Median:0} ms (p99 {P99:0}, n={Samples.Count})";
}
