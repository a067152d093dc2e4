namespace FleetControl.Simulator;

/// <summary>The clock, the timing and the limits that simulated devices and lines run with.</summary>
internal sealed record SimulationOptions
{
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Multiplies the times that a power change or a transition takes; 0 makes them instant.</summary>
    public double TimeScale { get; init; } = 1;

    public TimeSpan ReplyDelay { get; init; } = TimeSpan.Zero;

    /// <summary>How many commands each device keeps. In a very large fleet the logs are most of the memory.</summary>
    public int LogCapacity { get; init; } = 2_000;
}
