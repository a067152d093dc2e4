namespace FleetControl.Domain.Jobs;

/// <summary>Days on which a venue is shut, both ends included.</summary>
/// <param name="IsYearly">The years mean nothing, and the range may run over New Year.</param>
/// <param name="Weekday">If set, it is this day of every week, and the dates mean nothing.</param>
internal sealed record ClosedDays(DateOnly First, DateOnly Last, bool IsYearly = false, DayOfWeek? Weekday = null)
{
    /// <summary>Any year that has a 29th of February.</summary>
    private const int LeapYear = 2000;

    /// <summary>What the venue calls these days, such as Christmas.</summary>
    public string? Name { get; init; }

    public bool Contains(DateOnly day)
    {
        if (Weekday is { } weekday)
        {
            return day.DayOfWeek == weekday;
        }

        if (!IsYearly)
        {
            return First <= day && day <= Last;
        }

        var isFromFirst = WithoutYear(day) >= WithoutYear(First);
        var isUpToLast = WithoutYear(day) <= WithoutYear(Last);
        var runsOverNewYear = WithoutYear(First) > WithoutYear(Last);
        if (runsOverNewYear)
        {
            return isFromFirst || isUpToLast;
        }

        return isFromFirst && isUpToLast;
    }

    private static DateOnly WithoutYear(DateOnly day) => new(LeapYear, day.Month, day.Day);
}
