using FleetControl.Domain.Planning;

namespace FleetControl.Domain.Devices;

/// <summary>All that can keep one device's planner from a write.</summary>
/// <param name="PowerDelay">Holds back power, whatever else would.</param>
internal sealed record DeviceWriteGate(DeviceState State, DateTimeOffset Now, WriteDelay? PowerDelay = null)
    : IWriteGate
{
    public SettingStatus? FindVeto(string name) =>
        IdentityRules.FindVeto(State, name) ?? DriftRules.FindVeto(State, name);

    public WriteDelay? FindDelay(string name)
    {
        if (name == Names.Power && PowerDelay is not null)
        {
            return PowerDelay;
        }

        return State.WriteDelays.FindDelay(name, State.Spec, State.Desired, Now)
            ?? IdentityRules.FindDelay(State, name);
    }
}
