using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>A scaler's values. An input is preselected, and can be taken once the scaler has locked on to it.</summary>
internal sealed class ScalerValues(Menu menu, DeviceFaults faults, SimulationOptions options)
    : SimulatedValues(menu, faults)
{
    public const string PreselectedInput = "preselected-input";

    private static readonly TimeSpan SignalLockDuration = TimeSpan.FromSeconds(0.5);

    private readonly Countdown _signalLock = new(options.Clock);
    private bool _isPreselected;

    public bool CanTake => _isPreselected && !_signalLock.IsRunning;

    public bool IsOutOfRange => HasSignal && Is("signal-range", "out");

    public override void SetCode(string name, string code)
    {
        base.SetCode(name, code);
        if (name == PreselectedInput)
        {
            _isPreselected = true;
            _signalLock.Start(SignalLockDuration * options.TimeScale);
        }
    }

    public override void RestoreDefaults()
    {
        base.RestoreDefaults();
        _isPreselected = false;
    }

    /// <summary>Puts the preselected input on air.</summary>
    public void Take()
    {
        SetCode("input", GetCode(PreselectedInput));
        _isPreselected = false;
    }
}
