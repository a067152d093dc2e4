using System.Text.RegularExpressions;
using FleetControl.Domain.Jobs;

namespace FleetControl.Venues.Jobs;

/// <summary>Advice on cron lines that seem to be written for Quartz, or a scheduler like it.</summary>
internal static partial class QuartzNotes
{
    private const int NameLength = 3;

    /// <summary>A <c>?</c> belongs in a day field. One place too early, it shows that a year is last.</summary>
    public static string? AdviseOnYearField(WrittenCron line)
    {
        var endsInYear =
            line.HasSeconds && (line.Fields[WrittenCron.Hour] == "?" || line.Fields[WrittenCron.Month] == "?");
        if (!endsInYear)
        {
            return null;
        }

        return "Of six fields the first is the second, and there is no year. "
            + $"If the last was meant as the year, write \"{string.Join(' ', line.Fields[..^1])}\".";
    }

    public static string? AdviseOnDayNumbers(WrittenCron line)
    {
        var weekday = line.Fields[WrittenCron.Weekday];
        var looksLikeQuartz = line.HasSeconds || line.Fields.Contains("?");
        var numbers = DayNumber().Matches(weekday);
        if (!looksLikeQuartz || numbers.Count == 0 || numbers.Any(number => number.Value == "0"))
        {
            return null;
        }

        // A step with no end runs to the end of Quartz's week.
        var bounded = StepWithoutEnd().Replace(weekday, "$1-7/");
        var named = DayNumber().Replace(bounded, number => Abbreviate(number.Value[0] - '1'));
        var quartzLine = line.With(WrittenCron.Weekday, named);
        if (CronReader.TryParse(quartzLine) is not { } quartz || quartz == line.Cron)
        {
            return null;
        }

        var ownDays = string.Join(',', line.Pattern.Weekdays.Select(Abbreviate)) + line.Pattern.WeekdaySuffix;
        return $"Day 1 is Monday here, but Sunday in Quartz, where the line means {ScheduleWords.Describe(quartz)}. "
            + $"For that write \"{quartzLine}\". "
            + $"To keep it as it is, write \"{line.With(WrittenCron.Weekday, ownDays)}\".";
    }

    private static string Abbreviate(int weekday) => CronDayWords.NameWeekday(weekday)[..NameLength].ToUpperInvariant();

    /// <summary>A day's number, and not a step or the count after <c>#</c>.</summary>
    [GeneratedRegex("(?<![#/0-9])[0-7](?![0-9])")]
    private static partial Regex DayNumber();

    [GeneratedRegex("(?<![-0-9])([1-7])/")]
    private static partial Regex StepWithoutEnd();
}
