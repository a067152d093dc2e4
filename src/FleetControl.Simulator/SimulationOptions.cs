namespace FleetControl.Simulator;

internal sealed record SimulationOptions
{
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Multiplies the deaf, warm-up and cooling times; 0 makes them instant.</summary>
    public double TimeScale { get; init; } = 1;

    public TimeSpan ReplyDelay { get; init; } = TimeSpan.Zero;
}
