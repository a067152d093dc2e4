using Cronos;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Jobs;

/// <summary>Reads a cron line of five fields, or of six with the second first.</summary>
internal static class CronReader
{
    private const int UsualFieldCount = 5;

    private const string FormatAdvice =
        "A cron line is minute, hour, day of month, month and day of week: \"30 8 * * MON-FRI\" is 08:30 on weekdays.";

    private const string YearAdvice =
        "There is no year field: leave it out, and give one-off dates with 'at'. "
        + "Write the days of the week as names, since 1 is Monday here but Sunday in Quartz.";

    private static readonly CronField[] CronFields =
    [
        new("second", "0 to 59"),
        new("minute", "0 to 59"),
        new("hour", "0 to 23"),
        new("day of month", "1 to 31"),
        new("month", "1 to 12 or JAN to DEC"),
        new("day of week", "0 to 7 or MON to SUN"),
    ];

    public static CronExpression? Read(SourceText line, Problems problems)
    {
        var words = SplitWords(line.Text);
        var values = WithSeconds(words);
        var cron = TryParse(values);
        if (cron is null)
        {
            var mistake = DescribeInvalidField(values)
                ?? $"has {Wording.Count(words.Length, "field")}, and needs {UsualFieldCount}.";
            var advice = SeemsToEndInYear(words) ? $"{YearAdvice} {FormatAdvice}" : FormatAdvice;
            problems.Add(line.Location, $"The cron line {Wording.Quote(line.Text)} {mistake} {advice}");
            return null;
        }

        if (cron.GetNextOccurrence(DateTimeOffset.UnixEpoch, TimeZoneInfo.Utc) is null)
        {
            problems.Add(
                line.Location,
                $"The cron line {Wording.Quote(line.Text)} names a day that never comes. "
                    + "Check the day of month against the month. The last day of any month is L."
            );
        }

        return cron;
    }

    public static CronExpression? TryParse(string line) => TryParse(WithSeconds(SplitWords(line)));

    private static string[] SplitWords(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static string[] WithSeconds(string[] words) => words.Length == UsualFieldCount ? ["0", .. words] : words;

    /// <summary>Quartz has a year as its seventh field, and schedulers without seconds as their sixth.</summary>
    private static bool SeemsToEndInYear(string[] words)
    {
        if (words.Length != CronFields.Length)
        {
            return words.Length == CronFields.Length + 1;
        }

        return TryParse(WithSeconds(words[..^1])) is not null;
    }

    private static CronExpression? TryParse(string[] values) =>
        CronExpression.TryParse(string.Join(' ', values), CronFormat.IncludeSeconds, out var cron) ? cron : null;

    /// <summary>Finds the field to blame by trying each on its own, with <c>*</c> in all the others.</summary>
    private static string? DescribeInvalidField(string[] values)
    {
        if (values.Length != CronFields.Length)
        {
            return null;
        }

        foreach (var (index, field) in CronFields.Index())
        {
            var trial = Enumerable.Repeat("*", values.Length).ToArray();
            trial[index] = values[index];
            if (TryParse(trial) is null)
            {
                return $"has {Wording.Quote(values[index])} as its {field.Name}, which is from {field.Range}.";
            }
        }

        return null;
    }

    /// <summary>One field of a cron line, in the words of a message.</summary>
    private sealed record CronField(string Name, string Range);
}
