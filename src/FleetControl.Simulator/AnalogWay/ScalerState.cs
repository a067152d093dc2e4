using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.AnalogWay;

internal sealed class ScalerState(Menu menu, DeviceFaults faults, SimulationOptions options) : Situation(menu, faults)
{
    public const string Preselected = "preselected-input";

    private static readonly TimeSpan LockingTime = TimeSpan.FromSeconds(0.5);

    private readonly Countdown _locking = new(options.Clock);
    private bool _isPreselected;

    public bool CanTake => _isPreselected && !_locking.IsRunning;

    public bool IsOutOfRange => HasSignal && Is("signal-range", "out");

    public override void Store(string name, string code)
    {
        base.Store(name, code);
        if (name == Preselected)
        {
            _isPreselected = true;
            _locking.Start(LockingTime * options.TimeScale);
        }
    }

    public override void RestoreDefaults()
    {
        base.RestoreDefaults();
        _isPreselected = false;
    }

    public void Take()
    {
        Store("input", CodeOf(Preselected));
        _isPreselected = false;
    }
}
