using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Planning;

namespace FleetControl.Domain.Scheduling;

/// <summary>Records what a job changes, and works out the changes that put it back.</summary>
internal static class RestorePlanner
{
    /// <summary>
    /// Records the original of a setting that is about to be changed. If an operator has changed it since the job last
    /// did, theirs is the original. So is a value that was left as the device has it, and not the stale desired one.
    /// </summary>
    public static ReportRow RecordOriginal(ReportRow row, string name, DeviceStatus status)
    {
        var desired = status.Desired.Settings.GetValueOrDefault(name);
        if (row.Changed.GetValueOrDefault(name)?.JobValue is { } jobValue)
        {
            var isChangedSince = desired is not null && desired.IsNewerThan(jobValue);
            if (!isChangedSince)
            {
                return row;
            }
        }

        var inForce = status.IsLeftAlone(name) ? null : desired;
        var original = inForce?.Value ?? GetSettledValue(status, name);
        var changed = new ChangedSetting(original, WasDesired: inForce is { Value: not null, IsTemporary: false });
        return row with { Changed = row.Changed.SetItem(name, changed) };
    }

    /// <summary>Records the desired values that the job's accepted change has set.</summary>
    public static ReportRow RecordJobValues(ReportRow row, ChangePart part, long revision)
    {
        var changed = row.Changed;
        foreach (var (name, value) in part.Settings)
        {
            if (changed.TryGetValue(name, out var setting))
            {
                changed = changed.SetItem(name, setting with { JobValue = new DesiredValue(value, revision) });
            }
        }

        return row with
        {
            Changed = changed,
        };
    }

    /// <summary>The parts of the change that puts the originals back.</summary>
    public static ImmutableArray<ChangePart> PlanRestore(IEnumerable<ReportRow> rows) => ToParts(rows, GetRestoreEdit);

    /// <summary>The parts of the change that stops keeping the originals that were not desired values.</summary>
    public static ImmutableArray<ChangePart> PlanClear(IEnumerable<ReportRow> rows) => ToParts(rows, GetClearEdit);

    private static Value? GetSettledValue(DeviceStatus status, string name)
    {
        var value = status[name];
        if (PowerTransition.IsUnderWay(value))
        {
            return value == Value.Warming ? Value.On : Value.Off;
        }

        // Both end with a shutdown, so a device that cannot be asked for them has neither.
        if (value is null && name is Names.Freeze or Names.TestPattern)
        {
            return Value.Off;
        }

        return value;
    }

    private static SettingEdit? GetRestoreEdit(string name, ChangedSetting setting) =>
        setting.JobValue is null ? null : new SettingEdit(name, setting.Original, setting.JobValue);

    private static SettingEdit? GetClearEdit(string name, ChangedSetting setting)
    {
        if (setting.WasDesired || setting.Original is null || setting.JobValue is not { } jobValue)
        {
            return null;
        }

        // It takes back the restore, which was itself an amendment of the job's value.
        var restored = jobValue with { Amendment = jobValue.Amendment + 1 };
        return new SettingEdit(name, Value: null, Amends: restored);
    }

    /// <summary>Devices that get the same edits share a part.</summary>
    private static ImmutableArray<ChangePart> ToParts(
        IEnumerable<ReportRow> rows,
        Func<string, ChangedSetting, SettingEdit?> getEdit
    )
    {
        var groups = rows.Select(row => GetEdits(row, getEdit))
            .Where(device => device.Edits.Count > 0)
            .GroupBy(device => string.Join(',', device.Edits));
        return [.. groups.Select(ToPart)];
    }

    private static DeviceEdits GetEdits(ReportRow row, Func<string, ChangedSetting, SettingEdit?> getEdit)
    {
        var edits = row
            .Changed.Select(setting => getEdit(setting.Key, setting.Value))
            .OfType<SettingEdit>()
            .OrderBy(edit => edit.Name, StringComparer.Ordinal);
        return new DeviceEdits(row.Device, [.. edits]);
    }

    private static ChangePart ToPart(IEnumerable<DeviceEdits> group)
    {
        var edits = group.First().Edits;
        return new ChangePart([.. group.Select(device => device.Device)])
        {
            Settings = edits.ToImmutableDictionary(edit => edit.Name, edit => edit.Value),
            Amends = edits.ToImmutableDictionary(edit => edit.Name, edit => edit.Amends),
        };
    }

    /// <summary>A setting's new value, and the desired value that it takes back.</summary>
    private sealed record SettingEdit(string Name, Value? Value, DesiredValue Amends);

    /// <summary>One device's edits, ordered by name.</summary>
    private sealed record DeviceEdits(string Device, List<SettingEdit> Edits);
}
