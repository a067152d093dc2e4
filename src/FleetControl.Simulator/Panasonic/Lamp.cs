namespace FleetControl.Simulator.Panasonic;

/// <summary>The power cycle, worked out from the clock on each look so that a projector needs no timer.</summary>
internal sealed class Lamp(SimulationOptions options)
{
    private const int DeafSeconds = 10;
    private const int WarmUpSeconds = 30;
    private const int CoolingSeconds = 90;

    private LampPhase _entered = LampPhase.Off;
    private long _enteredAt;

    public LampPhase Phase => _entered switch
    {
        LampPhase.Warming when HasPassed(WarmUpSeconds) => LampPhase.On,
        LampPhase.Cooling when HasPassed(CoolingSeconds) => LampPhase.Off,
        _ => _entered,
    };

    public bool IsLit => _entered is LampPhase.Warming or LampPhase.On;

    public bool IsIgniting => _entered == LampPhase.Warming && !HasPassed(DeafSeconds);

    public void Enter(LampPhase phase) => (_entered, _enteredAt) = (phase, options.Clock.GetTimestamp());

    private bool HasPassed(int seconds) => options.Clock.GetElapsedTime(_enteredAt).TotalSeconds >= seconds * options.TimeScale;
}
