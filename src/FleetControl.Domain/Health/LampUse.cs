namespace FleetControl.Domain.Health;

/// <summary>How a lamp's hours grew over the last weeks.</summary>
internal sealed record LampUse(DateTimeOffset From, decimal HoursThen, DateTimeOffset To, decimal HoursNow)
{
    /// <summary>How much history a forecast goes by.</summary>
    public static readonly TimeSpan HistoryWindow = TimeSpan.FromDays(28);

    private const int MinHistoryDays = 2;
    private const int MaxForecastDays = 20 * 365;

    /// <summary>
    /// The day the limit is reached at that rate. Null with under two days of history, or for a lamp that is hardly
    /// used.
    /// </summary>
    public DateOnly? ForecastDueDate(int limit)
    {
        if (HoursNow >= limit)
        {
            return DateOnly.FromDateTime(To.UtcDateTime);
        }

        var historyDays = (decimal)(To - From).TotalDays;
        var hoursUsed = HoursNow - HoursThen;
        if (historyDays < MinHistoryDays || hoursUsed <= 0)
        {
            return null;
        }

        var daysLeft = (limit - HoursNow) * historyDays / hoursUsed;
        if (daysLeft > MaxForecastDays)
        {
            return null;
        }

        return DateOnly.FromDateTime(To.UtcDateTime.AddDays((double)daysLeft));
    }

    /// <summary>
    /// From daily figures, oldest first. Hours that fall are a new lamp, and what came before is forgotten.
    /// </summary>
    public static LampUse? Of(IReadOnlyList<(DateTimeOffset Day, decimal Hours)> days)
    {
        if (days.Count == 0)
        {
            return null;
        }

        var first = days.Count - 1;
        while (first > 0 && days[first - 1].Hours <= days[first].Hours)
        {
            first--;
        }

        return new LampUse(days[first].Day, days[first].Hours, days[^1].Day, days[^1].Hours);
    }
}
