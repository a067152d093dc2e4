namespace FleetControl.Domain.Health;

/// <summary>How a lamp's hours grew over the last weeks.</summary>
internal sealed record LampUse(DateTimeOffset From, decimal HoursThen, DateTimeOffset To, decimal HoursNow)
{
    public static readonly TimeSpan Window = TimeSpan.FromDays(28);

    /// <summary>The day the limit is reached at that pace. Null with under two days of history, or for a lamp that is hardly used.</summary>
    public DateOnly? Reaches(int limit)
    {
        var days = (decimal)(To - From).TotalDays;
        var left =
            HoursNow >= limit ? 0
            : days < 2 || HoursNow <= HoursThen ? decimal.MaxValue
            : (limit - HoursNow) * days / (HoursNow - HoursThen);
        return left > 20 * 365 ? null : DateOnly.FromDateTime(To.UtcDateTime.AddDays((double)left));
    }

    /// <summary>From daily figures, oldest first. Hours that fall are a new lamp, and what came before is forgotten.</summary>
    public static LampUse? Of(IReadOnlyList<(DateTimeOffset Day, decimal Hours)> days)
    {
        var first = days.Count - 1;
        while (first > 0 && days[first - 1].Hours <= days[first].Hours)
        {
            first--;
        }

        return days.Count == 0 ? null : new LampUse(days[first].Day, days[first].Hours, days[^1].Day, days[^1].Hours);
    }
}
