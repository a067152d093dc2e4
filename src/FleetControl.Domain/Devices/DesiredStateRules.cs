using FleetControl.Domain.Changes;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>How a device's desired state changes: by a change that arrives, by its model, and by time.</summary>
internal static class DesiredStateRules
{
    /// <summary>Merges a change in. What it names has been asked for again, whatever happened at the device.</summary>
    public static DeviceState Merge(DeviceState state, DesiredState incoming, DateTimeOffset now)
    {
        var memory = state.Memory;
        var undelivered = state.Undelivered;
        var changed = incoming.SettingsNewerThan(state.Desired);
        foreach (var name in changed)
        {
            memory = memory.Forgetting(name);
            undelivered = incoming.ValueOf(name) is null ? undelivered.Remove(name) : undelivered.Add(name);
        }

        var merged = state with { Desired = state.Desired.Merge(incoming), Memory = memory, Undelivered = undelivered };
        foreach (var name in changed.Where(state.Memory.Left.ContainsKey))
        {
            merged = NotePutBack(merged, name);
        }

        var isReleased = state.Desired.Hold.IsHeld && !merged.Desired.Hold.IsHeld;
        if (isReleased)
        {
            merged = merged with { Memory = memory.WithoutChangesAtDevice(_ => true) };
            merged = merged.StartOver(ReplayCauses.HoldEnded, now);
        }

        return SetAsideWhatModelLacks(merged, now);
    }

    /// <summary>Fits the desired state that was stored to the model that the row has now.</summary>
    /// <param name="storedModel">Null if it was not stored.</param>
    public static DeviceState FitToModel(DeviceState state, string? storedModel, DateTimeOffset now)
    {
        var model = state.Spec.Profile.Model;
        if (storedModel is not null && storedModel != model)
        {
            // Whoever changed the row knows that it is another unit.
            var memory = state.Memory with
            {
                Serial = null,
                OtherSerial = null,
                Unverified = NameMap<UnverifiedWrite>.Empty,
            };
            state = state with { Memory = memory };
            state = state.WithEvent(
                new DeviceEvent(now, DeviceEvent.Identity, $"is now a {model}, and was a {storedModel}")
            );
        }

        return SetAsideWhatModelLacks(TakeBackWhatModelHas(state, now), now);
    }

    /// <summary>Unlike a release, this is nobody asking again, so what was changed at the device stays.</summary>
    public static DeviceState EndHoldIfDue(DeviceState state, DateTimeOffset now)
    {
        var hold = state.Desired.Hold;
        if (hold is not { IsHeld: true, Until: { } until } || until > now)
        {
            return state;
        }

        var ended = state with { Desired = state.Desired with { Hold = new Hold(IsHeld: false, hold.Revision) } };
        var line = new DeviceEvent(now, DeviceEvent.HoldEnded, $"the hold of run {hold.Revision} has reached its end");
        return ended.StartOver(ReplayCauses.HoldEnded, now).WithEvent(line);
    }

    /// <summary>
    /// Notes what a write replaces where nobody had asked for anything, so that an undo can put it back.
    /// </summary>
    public static DeviceState NoteOverwritten(DeviceState state, DeviceRequest.Write write)
    {
        var desired = state.Desired.Settings[write.Name];
        if (desired.HasOverwritten || desired.WantedBefore is not null || desired.Value != write.Value)
        {
            return state;
        }

        var noted = desired with { HasOverwritten = true, Overwritten = state.Observed.ValueOf(write.Name) };
        return WithValue(state, write.Name, noted);
    }

    /// <summary>
    /// Stops keeping the temporary values that are applied, or that wait for a power-on nobody wants.
    /// </summary>
    public static DeviceState DropTemporaryValues(DeviceState state, DevicePlan plan)
    {
        if (!plan.IsIdle)
        {
            return state;
        }

        foreach (var (name, status) in plan.Settings)
        {
            var desired = state.Desired.Settings[name];
            if (desired.IsTemporary && (status.State == SettingState.Applied || status.IsDormant))
            {
                state = WithValue(state, name, desired with { Value = null });
                state = state with
                {
                    Memory = state.Memory.Forgetting(name),
                    Undelivered = state.Undelivered.Remove(name),
                };
            }
        }

        return state;
    }

    /// <summary>
    /// Asking for the same value again changes only the device, so that is what an undo has to restore.
    /// </summary>
    private static DeviceState NotePutBack(DeviceState state, string name)
    {
        var desired = state.Desired.Settings[name];
        if (desired.Value is null || desired.Value != desired.WantedBefore)
        {
            return state;
        }

        var drifted = PowerTransition.FinalValue(state.Observed.ValueOf(name));
        return WithValue(state, name, desired with { HasOverwritten = true, Overwritten = drifted });
    }

    private static DeviceState SetAsideWhatModelLacks(DeviceState state, DateTimeOffset now)
    {
        var profile = state.Spec.Profile;
        foreach (var (name, desired) in state.Desired.Settings)
        {
            if (desired.Value is not { } value || profile.CanSet(name, value))
            {
                continue;
            }

            var memory = state.Memory.Forgetting(name);
            state = WithValue(state, name, desired with { Value = null }) with
            {
                Memory = memory with { SetAside = memory.SetAside.SetItem(name, value) },
                Undelivered = state.Undelivered.Remove(name),
            };
            var message = $"{name}={value} is set aside: {profile.Model} cannot have it";
            state = state.WithEvent(new DeviceEvent(now, DeviceEvent.SetAside, message));
        }

        return state;
    }

    private static DeviceState TakeBackWhatModelHas(DeviceState state, DateTimeOffset now)
    {
        var profile = state.Spec.Profile;
        foreach (var (name, value) in state.Memory.SetAside)
        {
            if (!profile.CanSet(name, value))
            {
                continue;
            }

            state = WithValue(state, name, state.Desired.Settings[name] with { Value = value }) with
            {
                Memory = state.Memory with { SetAside = state.Memory.SetAside.Remove(name) },
            };
            var message = $"{name}={value} is desired again: {profile.Model} can have it";
            state = state.WithEvent(new DeviceEvent(now, DeviceEvent.SetAside, message));
        }

        return state;
    }

    /// <summary>The revision stays, so a change that is delivered again does not bring the old value back.</summary>
    private static DeviceState WithValue(DeviceState state, string name, DesiredValue value) =>
        state with
        {
            Desired = state.Desired with { Settings = state.Desired.Settings.SetItem(name, value) },
        };
}
