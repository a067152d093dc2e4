namespace FleetControl.Benchmarks;

/// <summary>Recalls of scenes a and b in turn, each followed by a pause, and what they cost the server.</summary>
internal sealed class RecallSeries(RunningServer server, TimeSpan pause)
{
    private TimeSpan _processorTime;

    public Timings Timings { get; } = new([]);

    /// <summary>For each recall. The pause counts too, as storing and drawing go on after the reply.</summary>
    public double ProcessorMilliseconds => _processorTime.TotalMilliseconds / Timings.Samples.Count;

    /// <summary>Makes recalls that do not count.</summary>
    /// <param name="rounds">An even number, so that the last recall is of scene b.</param>
    public Task WarmUpAsync(int rounds) => new RecallSeries(server, pause).MeasureAsync(rounds);

    /// <summary>Adds recalls to the series.</summary>
    /// <param name="rounds">An even number, so that the last recall is of scene b.</param>
    public async Task MeasureAsync(int rounds)
    {
        var before = server.Process.TotalProcessorTime;
        for (var round = 0; round < rounds; round++)
        {
            Timings.Samples.Add(await server.TimeRecallAsync(BenchmarkVenue.SceneOf(round)));
            await Task.Delay(pause);
        }

        _processorTime += server.Process.TotalProcessorTime - before;
    }
}
