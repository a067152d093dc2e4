namespace FleetControl.Simulator.Lamps;

/// <summary>The power cycle, worked out from the clock each time it is read, so that it needs no timer.</summary>
internal sealed class Lamp(SimulationOptions options, LampTimes times)
{
    private LampPhase _enteredPhase = LampPhase.Off;
    private long _enteredAt;

    public LampPhase Phase
    {
        get
        {
            if (_enteredPhase == LampPhase.Warming && HasElapsed(times.WarmUpSeconds))
            {
                return LampPhase.On;
            }

            if (_enteredPhase == LampPhase.Cooling && HasElapsed(times.CoolingSeconds))
            {
                return LampPhase.Off;
            }

            return _enteredPhase;
        }
    }

    public bool IsLit => _enteredPhase is LampPhase.Warming or LampPhase.On;

    public bool IsIgniting => _enteredPhase == LampPhase.Warming && !HasElapsed(times.IgnitionSeconds);

    public void Enter(LampPhase phase)
    {
        _enteredPhase = phase;
        _enteredAt = options.Clock.GetTimestamp();
    }

    private bool HasElapsed(int seconds) =>
        options.Clock.GetElapsedTime(_enteredAt).TotalSeconds >= seconds * options.TimeScale;
}
