using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Planning;

namespace FleetControl.Domain.Scheduling;

/// <summary>Remembers what a job changes, and works out the orders that put it back.</summary>
internal static class RestorePlanner
{
    /// <summary>Notes the original of a setting that is about to be changed. If an operator has changed it since the job last did, theirs is the original.</summary>
    public static ReportRow AboutToChange(ReportRow row, string name, DeviceStatus status)
    {
        var wish = status.Desired.Settings.GetValueOrDefault(name);
        if (row.Changed.GetValueOrDefault(name)?.JobValue is { } ours && wish?.IsNewerThan(ours) != true)
        {
            return row;
        }

        var found = status[name] switch
        {
            var power when PowerTransition.IsUnderWay(power) => power == Value.Warming ? Value.On : Value.Off,

            // Both end with a shutdown, so a device that cannot be asked for them has neither.
            null when name is Names.Freeze or Names.TestPattern => Value.Off,
            var value => value,
        };
        return row with
        {
            Changed = row.Changed.SetItem(name, new ChangedSetting(wish?.Value ?? found, wish?.Value is not null)),
        };
    }

    public static ReportRow Changed(ReportRow row, ChangePart order, long revision) =>
        row with
        {
            Changed = row.Changed.SetItems(
                order
                    .Settings.Keys.Where(row.Changed.ContainsKey)
                    .Select(name =>
                        KeyValuePair.Create(
                            name,
                            row.Changed[name] with
                            {
                                JobValue = new DesiredValue(order.Settings[name], revision),
                            }
                        )
                    )
            ),
        };

    public static ImmutableArray<ChangePart> PutBack(IEnumerable<ReportRow> rows) =>
        Orders(rows, touch => (touch.Original, touch.JobValue));

    /// <summary>A device that has not been restored keeps the wish, and gets there when it can.</summary>
    public static ImmutableArray<ChangePart> Clear(IEnumerable<ReportRow> rows) =>
        Orders(rows, touch =>
            (
                null,
                touch is { WasDesired: false, Original: not null, JobValue: { } wish }
                    ? wish with
                    {
                        Amendment = wish.Amendment + 1,
                    }
                    : null
            )
        );

    private static ImmutableArray<ChangePart> Orders(
        IEnumerable<ReportRow> rows,
        Func<ChangedSetting, (Value? Value, DesiredValue? Amends)> edit
    ) =>
        [
            .. rows.Select(row =>
                    (
                        row.Device,
                        Edits: row.Changed.Select(touch => (Name: touch.Key, Edit: edit(touch.Value)))
                            .Where(one => one.Edit.Amends is not null)
                            .OrderBy(one => one.Name, StringComparer.Ordinal)
                            .ToList()
                    )
                )
                .Where(device => device.Edits.Count > 0)
                .GroupBy(device => string.Join(',', device.Edits))
                .Select(same => new ChangePart([.. same.Select(device => device.Device)])
                {
                    Settings = same.First().Edits.ToImmutableDictionary(one => one.Name, one => one.Edit.Value),
                    Amends = same.First().Edits.ToImmutableDictionary(one => one.Name, one => one.Edit.Amends!),
                }),
        ];
}
