namespace FleetControl.Benchmarks;

/// <summary>What <see cref="RecallBenchmark"/> measures besides the warm recall, which it always does.</summary>
[Flags]
internal enum RecallParts
{
    None = 0,
    Npm = 1,
    Blackout = 2,
    Restart = 4,
    Broken = 8,
    All = Npm | Blackout | Restart | Broken,
}
