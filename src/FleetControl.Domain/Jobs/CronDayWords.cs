using System.Globalization;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Jobs;

/// <summary>The days of a cron line in words: "Tuesday to Sunday", "the last Friday of every month".</summary>
internal static class CronDayWords
{
    public static string Describe(CronPattern pattern)
    {
        var isEveryMonth = pattern.Months.Length == CronPattern.MonthsPerYear;
        var months = isEveryMonth
            ? "every month"
            : ValueListWords.DescribeCycle(pattern.Months, CronPattern.MonthsPerYear, NameMonth);
        if (!pattern.IsAnyDayOfMonth)
        {
            return $"{DescribeDayOfMonth(pattern)} of {months}{DescribeWeekdayCondition(pattern)}";
        }

        if (pattern.WeekdaySuffix.Length > 0)
        {
            return $"{DescribeCountedWeekday(pattern)} of {months}";
        }

        return isEveryMonth ? DescribeWeekdays(pattern) : $"{DescribeWeekdays(pattern)} in {months}";
    }

    public static string NameWeekday(int weekday) => ((DayOfWeek)(weekday % CronPattern.DaysPerWeek)).ToString();

    public static string NameDay(int day) =>
        day switch
        {
            1 or 21 or 31 => $"{day}st",
            2 or 22 => $"{day}nd",
            3 or 23 => $"{day}rd",
            _ => $"{day}th",
        };

    private static string NameMonth(int month) => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month);

    private static string DescribeWeekdays(CronPattern pattern)
    {
        if (pattern.IsAnyWeekday)
        {
            return "every day";
        }

        var weekdays = ValueListWords.DescribeCycle(pattern.Weekdays, CronPattern.DaysPerWeek, NameWeekday);
        return pattern.Weekdays.Length == 1 ? $"every {weekdays}" : weekdays;
    }

    private static string DescribeCountedWeekday(CronPattern pattern)
    {
        var position = pattern.WeekdaySuffix switch
        {
            "#1" => "first",
            "#2" => "second",
            "#3" => "third",
            "#4" => "fourth",
            "#5" => "fifth",
            _ => "last",
        };
        return $"the {position} {NameWeekday(pattern.Weekdays[0])}";
    }

    private static string DescribeDayOfMonth(CronPattern pattern)
    {
        if (pattern is { DaysBeforeLast: 0, IsNearestWeekday: true })
        {
            return "the last weekday";
        }

        var day = pattern.DaysBeforeLast switch
        {
            null => $"the {ValueListWords.Describe(pattern.Days, NameDay)}",
            0 => "the last day",
            { } count => $"{Wording.Count(count, "day")} before the last day",
        };
        return pattern.IsNearestWeekday ? $"the weekday nearest to {day}" : day;
    }

    /// <summary>A day must match both its day of month and its day of week.</summary>
    private static string DescribeWeekdayCondition(CronPattern pattern)
    {
        if (pattern.IsAnyWeekday)
        {
            return "";
        }

        if (pattern.WeekdaySuffix.Length > 0)
        {
            return $" (only if it is {DescribeCountedWeekday(pattern)})";
        }

        var weekdays = ValueListWords.DescribeCycle(pattern.Weekdays, CronPattern.DaysPerWeek, NameWeekday, "or");
        return $" (only if it is a {weekdays})";
    }
}
