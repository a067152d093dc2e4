using FleetControl.Domain.Planning;

namespace FleetControl.Domain.Devices;

/// <summary>
/// Keeps a setting that cannot be read, such as a lens memory, from being sent again without a reason. The reasons are
/// a power-off, a write that disturbs it, another unit, and the loss of a setting that can be read.
/// </summary>
internal static class UnverifiedWriteRules
{
    /// <summary>Remembers such a write for as long as the observed state believes it.</summary>
    public static DeviceState Review(DeviceState state, DevicePlan plan)
    {
        var unverified = state.Memory.Unverified;
        foreach (var (name, status) in plan.Settings)
        {
            var isBelieved = state.Observed.Acknowledged.TryGetValue(name, out var value);
            if (!isBelieved)
            {
                unverified = unverified.Remove(name);
            }
            else if (status.State == SettingState.Applied && !unverified.ContainsKey(name))
            {
                var writtenAt = state.Observed.ProgressOf(name).WrittenAt;
                unverified = unverified.SetItem(name, new UnverifiedWrite(value, writtenAt));
            }
        }

        if (ReferenceEquals(unverified, state.Memory.Unverified))
        {
            return state;
        }

        return state with
        {
            Memory = state.Memory with { Unverified = unverified },
        };
    }

    /// <summary>Believes the remembered writes again, in an observed state that has started over.</summary>
    public static ObservedState Recall(ObservedState observed, DeviceMemory memory)
    {
        foreach (var (name, write) in memory.Unverified)
        {
            observed = observed.WithProgress(name, observed.ProgressOf(name) with { WrittenAt = write.At });
            observed = observed with { Acknowledged = observed.Acknowledged.SetItem(name, write.Value) };
        }

        return observed;
    }

    /// <summary>
    /// Another input or an open shutter may be someone's doing, and says nothing about the lens. It does put a freeze
    /// in doubt.
    /// </summary>
    public static DeviceState AfterLossOf(string lost, DeviceState state)
    {
        var observed = state.Observed;
        foreach (var (name, _) in state.Memory.Unverified)
        {
            if (Names.BelongsToUnit(lost) || Names.IsPictureOverride(name))
            {
                var anew = new SettingProgress { ReplayCause = ReplayCauses.LostWith(lost) };
                observed = observed.WithoutValue(name).WithProgress(name, anew);
            }
        }

        return state with
        {
            Observed = observed,
        };
    }
}
