using Cronos;

namespace FleetControl.Domain.Jobs;

/// <summary>A job's <c>days</c> and <c>time</c>. They run as cron lines do, so both keep the same rules.</summary>
/// <param name="Times">At least one, in rising order.</param>
internal sealed record WeeklyTimes(ImmutableArray<DayOfWeek> Days, ImmutableArray<TimeOnly> Times)
{
    /// <summary>One line for each time.</summary>
    public IEnumerable<CronExpression> ToCrons() => Times.Select(ToCron);

    /// <summary>"Tuesday to Sunday at 08:30 and 14:00".</summary>
    public string Describe()
    {
        var days = CronDayWords.Describe(CronPattern.Of(ToCron(Times[0])));
        var times = Times.Select(time => CronTimeWords.FormatTime(time.Hour, time.Minute, time.Second));
        return $"{days} at {ValueListWords.Join(times)}";
    }

    private CronExpression ToCron(TimeOnly time)
    {
        var days = Days.Length == CronPattern.DaysPerWeek ? "*" : string.Join(',', Days.Select(day => (int)day));
        return CronExpression.Parse($"{time.Second} {time.Minute} {time.Hour} * * {days}", CronFormat.IncludeSeconds);
    }
}
