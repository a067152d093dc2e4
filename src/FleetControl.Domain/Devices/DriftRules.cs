using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;

namespace FleetControl.Domain.Devices;

/// <summary>Decides which settings are left as the device has them, and for how long.</summary>
internal static class DriftRules
{
    /// <summary>Remembers a change that is seen at the device, and forgets one that has gone.</summary>
    public static DeviceState Review(DeviceState state, DevicePlan plan)
    {
        foreach (var (name, status) in plan.Settings)
        {
            var left = state.Memory.Left;
            var isNewDrift = status.State == SettingState.Drifted && !left.ContainsKey(name);
            if (isNewDrift && state.Spec.Drift == DriftPolicy.Report)
            {
                state = state with
                {
                    Memory = state.Memory with { Left = left.SetItem(name, LeftBecause.ChangedAtDevice) },
                    Observed = IdentityRules.Doubt(state.Observed),
                };
            }
            else if (status.State == SettingState.Applied && left.ContainsKey(name))
            {
                state = state with { Memory = state.Memory with { Left = left.Remove(name) } };
            }
        }

        return state;
    }

    /// <summary>Where drift is put back, a setting that has drifted starts anew, so that it is written again.</summary>
    public static ObservedState Enforce(DeviceState state, ObservedState observed, string name)
    {
        if (state.Spec.Drift != DriftPolicy.Enforce || state.Desired.Hold.IsHeld)
        {
            return observed;
        }

        var differs = observed.ValueOf(name) is { } actual && actual != state.Desired.ValueOf(name);
        if (!differs || !observed.ProgressOf(name).IsSettled)
        {
            return observed;
        }

        var anew = new SettingProgress { ReplayCause = ReplayCauses.Enforced };
        return IdentityRules.Doubt(observed.WithProgress(name, anew));
    }

    /// <summary>
    /// After a start from a backup, every desired value that is older only counts where it already holds.
    /// </summary>
    /// <param name="restoreRevision">Of the latest start from a backup; 0 if there never was one.</param>
    public static DeviceState AfterRestore(DeviceState state, long restoreRevision)
    {
        if (restoreRevision <= state.Memory.RestoreRevision)
        {
            return state;
        }

        var old = state
            .Desired.Settings.Where(setting => setting.Value.Revision < restoreRevision)
            .Select(setting => KeyValuePair.Create(setting.Key, LeftBecause.FromBackup))
            .ToNameMap();
        if (old.Count == 0)
        {
            return state;
        }

        return state with
        {
            Memory = state.Memory with { Left = old, RestoreRevision = restoreRevision },
        };
    }

    /// <summary>The status of a setting that must not be written. Null if it may be.</summary>
    public static SettingStatus? FindVeto(DeviceState state, string name)
    {
        var reason = WhyLeft(state, name) ?? WhyLeftWithPower(state, name);
        if (reason is null)
        {
            return null;
        }

        return new SettingStatus(SettingState.Drifted, Describe(reason.Value, state.Observed.ValueOf(name)));
    }

    private static LeftBecause? WhyLeft(DeviceState state, string name)
    {
        if (!state.Memory.Left.TryGetValue(name, out var reason))
        {
            return null;
        }

        var isEnforced = reason == LeftBecause.ChangedAtDevice && state.Spec.Drift == DriftPolicy.Enforce;
        return isEnforced ? null : reason;
    }

    /// <summary>
    /// Whoever switches on a device that is meant to be off has taken it over. What was asked for up to that power-off,
    /// such as a closed shutter, is not done in front of them.
    /// </summary>
    private static LeftBecause? WhyLeftWithPower(DeviceState state, string name)
    {
        var desired = state.Desired;
        var isOlderThanPowerOff =
            desired.ValueOf(Names.Power) == Value.Off && desired.RevisionOf(name) <= desired.RevisionOf(Names.Power);
        return isOlderThanPowerOff ? WhyLeft(state, Names.Power) : null;
    }

    private static string Describe(LeftBecause reason, Value? actual) =>
        (reason, actual) switch
        {
            (LeftBecause.FromBackup, null) => "cannot be read, and is not sent, as its desired value is from a backup",
            (LeftBecause.FromBackup, _) => $"left at {actual}, as its desired value is from a backup",
            (_, null) => "cannot be read, and is not sent, as someone has been at the device",
            _ => Reasons.ChangedAtDevice(actual.Value),
        };
}
