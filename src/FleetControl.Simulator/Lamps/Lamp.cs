namespace FleetControl.Simulator.Lamps;

/// <summary>The power cycle, worked out from the clock on each look so that a projector needs no timer.</summary>
internal sealed class Lamp(SimulationOptions options, LampTimes times)
{
    private LampPhase _entered = LampPhase.Off;
    private long _enteredAt;

    public LampPhase Phase =>
        _entered switch
        {
            LampPhase.Warming when HasPassed(times.WarmUp) => LampPhase.On,
            LampPhase.Cooling when HasPassed(times.Cooling) => LampPhase.Off,
            _ => _entered,
        };

    public bool IsLit => _entered is LampPhase.Warming or LampPhase.On;

    public bool IsIgniting => _entered == LampPhase.Warming && !HasPassed(times.Deaf);

    public void Enter(LampPhase phase) => (_entered, _enteredAt) = (phase, options.Clock.GetTimestamp());

    private bool HasPassed(int seconds) =>
        options.Clock.GetElapsedTime(_enteredAt).TotalSeconds >= seconds * options.TimeScale;
}
