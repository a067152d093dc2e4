namespace FleetControl.Domain.Jobs;

/// <summary>Remembers what a job changes, and works out the orders that put it back.</summary>
internal static class Restoring
{
    /// <summary>Notes the original of a setting that is about to be changed. If an operator has changed it since the job last did, theirs is the original.</summary>
    public static ReportRow AboutToChange(ReportRow row, string name, DeviceStatus status)
    {
        var wish = status.Desired.Wishes.GetValueOrDefault(name);
        if (row.Touched.GetValueOrDefault(name)?.Wish is { } ours && wish?.IsNewerThan(ours) != true)
        {
            return row;
        }

        var found = status[name] switch
        {
            var power when PowerShift.IsUnderWay(power) => power == Value.Warming ? Value.On : Value.Off,

            // Both end with a shutdown, so a device that cannot be asked for them has neither.
            null when name is Names.Freeze or Names.TestPattern => Value.Off,
            var value => value,
        };
        return row with
        {
            Touched = row.Touched.SetItem(name, new Touch(wish?.Value ?? found, wish?.Value is not null)),
        };
    }

    public static ReportRow Changed(ReportRow row, Order order, long revision) =>
        row with
        {
            Touched = row.Touched.SetItems(
                order
                    .Settings.Keys.Where(row.Touched.ContainsKey)
                    .Select(name =>
                        KeyValuePair.Create(
                            name,
                            row.Touched[name] with
                            {
                                Wish = new Wish(order.Settings[name], revision),
                            }
                        )
                    )
            ),
        };

    public static ImmutableArray<Order> PutBack(IEnumerable<ReportRow> rows) =>
        Orders(rows, touch => (touch.Original, touch.Wish));

    /// <summary>A device that has not been restored keeps the wish, and gets there when it can.</summary>
    public static ImmutableArray<Order> Clear(IEnumerable<ReportRow> rows) =>
        Orders(rows, touch =>
            (
                null,
                touch is { WasDesired: false, Original: not null, Wish: { } wish }
                    ? wish with
                    {
                        Amendment = wish.Amendment + 1,
                    }
                    : null
            )
        );

    private static ImmutableArray<Order> Orders(
        IEnumerable<ReportRow> rows,
        Func<Touch, (Value? Value, Wish? Amends)> edit
    ) =>
        [
            .. rows.Select(row =>
                    (
                        row.Device,
                        Edits: row.Touched.Select(touch => (Name: touch.Key, Edit: edit(touch.Value)))
                            .Where(one => one.Edit.Amends is not null)
                            .OrderBy(one => one.Name, StringComparer.Ordinal)
                            .ToList()
                    )
                )
                .Where(device => device.Edits.Count > 0)
                .GroupBy(device => string.Join(',', device.Edits))
                .Select(same => new Order([.. same.Select(device => device.Device)])
                {
                    Settings = same.First().Edits.ToImmutableDictionary(one => one.Name, one => one.Edit.Value),
                    Amends = same.First().Edits.ToImmutableDictionary(one => one.Name, one => one.Edit.Amends!),
                }),
        ];
}
