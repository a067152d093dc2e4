namespace FleetControl.Domain.Jobs;

/// <summary>The times of day of a cron line in words: "at 08:30", "every 15 minutes from 09:00 to 17:59".</summary>
internal static class CronTimeWords
{
    private const int MaxListedTimes = 4;

    public static string Describe(CronPattern pattern)
    {
        var startsPerHour = pattern.Minutes.Length * pattern.Seconds.Length;
        if (startsPerHour * pattern.Hours.Length <= MaxListedTimes)
        {
            return ListTimes(pattern);
        }

        if (startsPerHour > 1)
        {
            return DescribeWithinHour(pattern) + DescribeHours(pattern.Hours);
        }

        if (ValueListWords.SplitIntoRuns(pattern.Hours).Count > 1)
        {
            return ListTimes(pattern);
        }

        var times = FormatTimes(pattern).ToList();
        return $"every hour from {times[0]} to {times[^1]}";
    }

    public static string FormatTime(int hour, int minute, int second) =>
        second == 0 ? $"{hour:00}:{minute:00}" : $"{hour:00}:{minute:00}:{second:00}";

    private static string ListTimes(CronPattern pattern) => $"at {ValueListWords.Join(FormatTimes(pattern))}";

    private static IEnumerable<string> FormatTimes(CronPattern pattern) =>
        from hour in pattern.Hours
        from minute in pattern.Minutes
        from second in pattern.Seconds
        select FormatTime(hour, minute, second);

    private static string DescribeWithinHour(CronPattern pattern)
    {
        var minutes = DescribeUnits(pattern.Minutes, CronPattern.MinutesPerHour, "minute", "hour");
        if (pattern.Seconds is [0])
        {
            return minutes;
        }

        var seconds = DescribeUnits(pattern.Seconds, CronPattern.SecondsPerMinute, "second", "minute");
        return pattern.Minutes.Length == CronPattern.MinutesPerHour ? seconds : $"{seconds}, {minutes}";
    }

    /// <summary>It says "every 15 minutes" only if that also holds from one hour to the next.</summary>
    private static string DescribeUnits(ImmutableArray<int> values, int count, string unit, string largerUnit)
    {
        if (values.Length == count)
        {
            return $"every {unit}";
        }

        var step = count / values.Length;
        var isEven = count % values.Length == 0 && values.Index().All(value => value.Item == value.Index * step);
        if (isEven && values.Length > 1)
        {
            return $"every {step} {unit}s";
        }

        var noun = values.Length == 1 ? unit : $"{unit}s";
        return $"at {noun} {ValueListWords.Describe(values, value => $"{value}")} of the {largerUnit}";
    }

    private static string DescribeHours(ImmutableArray<int> hours)
    {
        if (hours.Length == CronPattern.HoursPerDay)
        {
            return "";
        }

        var spans = ValueListWords.SplitIntoRuns(hours).Select(run => $"from {run[0]:00}:00 to {run[^1]:00}:59");
        return $" {ValueListWords.Join(spans)}";
    }
}
