using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Devices;

/// <summary>
/// Notices by its serial number that another unit answers in a device's place, and keeps the first unit's lens,
/// geometry and colour from it until someone has acknowledged that.
/// </summary>
internal static class IdentityRules
{
    private static readonly WriteDelay UntilChecked = new("checking that this is still the same unit");

    /// <summary>Something has happened that a swap of units would explain, so the number is read again.</summary>
    public static ObservedState Doubt(ObservedState observed) => observed.WithAgedReading(Names.SerialNumber);

    /// <summary>Compares the serial number that was read with the one that is remembered.</summary>
    public static DeviceState Review(DeviceState state, DateTimeOffset now)
    {
        if (state.Observed.Readings.GetValueOrDefault(Names.SerialNumber) is not { IsAged: false } reading)
        {
            return state;
        }

        var memory = state.Memory;
        var found = reading.Value.Text.Trim();
        if (found.Length == 0 || found == (memory.OtherSerial ?? memory.Serial))
        {
            return state;
        }

        if (memory.Serial is null)
        {
            return state with { Memory = memory with { Serial = found } };
        }

        if (found == memory.Serial)
        {
            return Confirm(state, found, $"unit {found} answers again", now);
        }

        var noted = state with { Memory = memory with { OtherSerial = found } };
        return noted.WithEvent(
            new DeviceEvent(now, DeviceEvent.Identity, $"unit {found} answers, in place of {memory.Serial}")
        );
    }

    /// <summary>Takes the other unit as the right one, if it is still the one with this serial number.</summary>
    public static DeviceState Accept(DeviceState state, string serial, DateTimeOffset now)
    {
        if (state.Memory.OtherSerial != serial)
        {
            return state;
        }

        // What the first unit acknowledged says nothing about this one.
        var forgetful = state with { Memory = state.Memory with { Unverified = NameMap<UnverifiedWrite>.Empty } };
        return Confirm(forgetful, serial, $"unit {serial} is accepted in place of {state.Memory.Serial}", now);
    }

    /// <summary>The status of a setting that must not be written to this unit. Null if it may be.</summary>
    public static SettingStatus? FindVeto(DeviceState state, string name)
    {
        if (state.Memory.OtherSerial is not { } other || !Names.BelongsToUnit(name))
        {
            return null;
        }

        return SettingStatus.Blocked($"waiting until someone acknowledges that this is now unit {other}");
    }

    public static WriteDelay? FindDelay(DeviceState state, string name) =>
        Names.BelongsToUnit(name) && FindUncheckedSerial(state) is not null ? UntilChecked : null;

    /// <summary>The query to send ahead of the polls, if the unit is in doubt or work may be waiting for it.</summary>
    public static Parameter? FindQuery(DeviceState state, DevicePlan plan)
    {
        var isInDoubt = state.Observed.Readings.GetValueOrDefault(Names.SerialNumber)?.IsAged == true;
        if ((plan.IsIdle && !isInDoubt) || state.Observed.IsPowerChanging)
        {
            return null;
        }

        return FindUncheckedSerial(state);
    }

    /// <summary>A query that fails holds up nothing: a unit that will not say who it is gets its settings.</summary>
    private static Parameter? FindUncheckedSerial(DeviceState state)
    {
        var observed = state.Observed;
        if (state.Memory.Serial is null || observed.FailedReads.ContainsKey(Names.SerialNumber))
        {
            return null;
        }

        if (observed.Readings.GetValueOrDefault(Names.SerialNumber) is { IsAged: false })
        {
            return null;
        }

        return state.Spec.Profile.Find(Names.SerialNumber) is { } query && observed.CanRead(query) ? query : null;
    }

    private static DeviceState Confirm(DeviceState state, string serial, string message, DateTimeOffset now)
    {
        var memory = state.Memory.WithoutChangesAtDevice(Names.BelongsToUnit) with
        {
            Serial = serial,
            OtherSerial = null,
        };
        var confirmed = state with { Memory = memory };
        return confirmed
            .StartOver(ReplayCauses.UnitConfirmed, now)
            .WithEvent(new DeviceEvent(now, DeviceEvent.Identity, message));
    }
}
