using System.Globalization;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Jobs;

/// <summary>Notes on cron lines that are valid, but may not mean what their author thinks.</summary>
internal static class CronNotes
{
    /// <summary>Any year without a 29th of February.</summary>
    private const int CommonYear = 2001;

    private const string AllDaysClosed =
        "It has no start to come, as all of those days are closed. Choose other days, "
        + "or give the job 'when-closed: true' and take them out of its own 'closed'.";

    private static readonly SteppedField[] SteppedFields =
    [
        new(WrittenCron.Second, "minute", CronPattern.SecondsPerMinute),
        new(WrittenCron.Minute, "hour", CronPattern.MinutesPerHour),
        new(WrittenCron.Hour, "day", CronPattern.HoursPerDay),
        new(WrittenCron.Day, "month", Length: null),
        new(WrittenCron.Month, "year", CronPattern.MonthsPerYear),
        new(WrittenCron.Weekday, "week", Length: null),
    ];

    public static IEnumerable<string> Collect(Job job, DateTimeOffset now)
    {
        foreach (var line in WrittenCron.AllOf(job.Schedule))
        {
            var advice = Advise(line).Append(AdviseOnNoStart(line, job.Schedule, now)).OfType<string>().ToList();
            if (advice.Count > 0)
            {
                yield return $"{line.Location}: in job {job.Name}, {line.Explanation} {string.Join(' ', advice)}";
            }
        }

        if (job.Schedule.Weekly is { } weekly && !HasStart(job.Schedule, weekly, now))
        {
            yield return $"job {job.Name} is set for {weekly.Describe()}. {AllDaysClosed}";
        }

        if (DescribeRepeats(job, now) is { } repeats)
        {
            yield return repeats;
        }
    }

    private static IEnumerable<string?> Advise(WrittenCron line)
    {
        if (line.IsMacro)
        {
            return [];
        }

        // With every field in the wrong place, other advice would mislead.
        if (QuartzNotes.AdviseOnYearField(line) is { } yearAdvice)
        {
            return [yearAdvice];
        }

        return
        [
            AdviseOnBothDayFields(line),
            QuartzNotes.AdviseOnDayNumbers(line),
            AdviseOnShortMonths(line),
            .. SteppedFields.Select(field => AdviseOnUnevenStep(line, field)),
        ];
    }

    /// <summary>Classic cron takes either field, unless one of them begins with a star.</summary>
    private static string? AdviseOnBothDayFields(WrittenCron line)
    {
        if (line.Fields[WrittenCron.Day][0] is '*' or '?' || line.Fields[WrittenCron.Weekday][0] is '*' or '?')
        {
            return null;
        }

        var byDayOfMonth = line.With(WrittenCron.Weekday, "*");
        var byWeekday = line.With(WrittenCron.Day, "*");
        return "Here a day must match both the day of month and the day of week; in classic cron either is enough. "
            + $"For either, write two lines: cron: [\"{byDayOfMonth}\", \"{byWeekday}\"]."
            + AdviseOnFirstWeekday(line);
    }

    private static string AdviseOnFirstWeekday(WrittenCron line)
    {
        if (line.Fields[WrittenCron.Day] != "1-7" || line.Pattern.Weekdays.Length != 1)
        {
            return "";
        }

        return " For the first of these in each month, write * as the day of month "
            + $"and {line.Fields[WrittenCron.Weekday]}#1 as the day of week.";
    }

    private static string? AdviseOnShortMonths(WrittenCron line)
    {
        // A range or a step that runs to the end of the month is meant to end with it.
        var isSpan = line.Fields[WrittenCron.Day].IndexOfAny(['*', '?', '-', '/']) >= 0;
        if (isSpan || line.Pattern.Days is not [.., var lastDay])
        {
            return null;
        }

        if (line.Pattern.Months.All(month => DateTime.DaysInMonth(CommonYear, month) >= lastDay))
        {
            return null;
        }

        return $"A month with no {CronDayWords.NameDay(lastDay)} misses that start. "
            + $"For the last day of the month, write \"{line.With(WrittenCron.Day, "L")}\".";
    }

    private static string? AdviseOnUnevenStep(WrittenCron line, SteppedField field)
    {
        var isLeftOut = field.Position.Value > line.Fields.Length;
        if (isLeftOut || line.Fields[field.Position].Split('/') is not [var start, var stepText])
        {
            return null;
        }

        var hasOwnEnd = start.IndexOfAny(['-', ',']) >= 0;
        if (hasOwnEnd || !int.TryParse(stepText, CultureInfo.InvariantCulture, out var step))
        {
            return null;
        }

        if (step == 1 || field.Length % step == 0)
        {
            return null;
        }

        var cure = field.Length is { } length ? $"Choose a step that divides {length}, or list" : "List";
        return $"The step in {Wording.Quote(line.Fields[field.Position])} begins anew each {field.Period}, "
            + $"so the gaps are uneven. {cure} the values that you want, with commas.";
    }

    private static string? AdviseOnNoStart(WrittenCron line, Schedule schedule, DateTimeOffset now)
    {
        var alone = schedule with { Crons = [line.Cron], Dates = [] };
        if (alone.NextStartAfter(now) is not null)
        {
            return null;
        }

        var withoutClosedDays = alone with { Closed = [] };
        if (withoutClosedDays.NextStartAfter(now) is null)
        {
            return "It has no start to come for years. Check the day of month against the month and the day of week.";
        }

        return AllDaysClosed;
    }

    private static bool HasStart(Schedule schedule, WeeklyTimes weekly, DateTimeOffset now) =>
        (schedule with { Crons = [.. weekly.ToCrons()], Dates = [] }).NextStartAfter(now) is not null;

    private static string? DescribeRepeats(Job job, DateTimeOffset now)
    {
        var lines = WrittenCron.AllOf(job.Schedule).ToList();
        var repeating = lines.Find(line => line.Pattern.Minutes.Length > 1 || line.Pattern.Seconds.Length > 1);
        repeating ??= lines.Find(line =>
            RepeatsWithinAnHour(job.Schedule with { Crons = [line.Cron], Dates = [] }, now)
        );
        // Times that are listed one by one are meant, however close they are.
        var written = job.Schedule with { Crons = [.. lines.Select(line => line.Cron)] };
        if (repeating is null && !RepeatsWithinAnHour(written, now))
        {
            return null;
        }

        var cause = repeating is null ? "" : $"{repeating.Location}: {repeating.Explanation} ";
        var isHourly =
            repeating is null or { Pattern.Minutes.Length: 1, Pattern.Seconds.Length: 1 }
            && FindNextGap(written, now) >= TimeSpan.FromHours(1);
        var when = isHourly ? "after an hour" : "within the hour";
        return $"job {job.Name} starts again {when}. {cause}{AdviseOnRepeats(repeating)}";
    }

    private static string AdviseOnRepeats(WrittenCron? line)
    {
        var isEveryMinuteOfAnHour =
            line is { IsMacro: false, HasSeconds: false, Pattern.Hours.Length: < CronPattern.HoursPerDay }
            && line.Fields[WrittenCron.Minute] == "*";
        return isEveryMinuteOfAnHour
            ? $"For one start on the hour, write \"{line!.With(WrittenCron.Minute, "0")}\"."
            : "For once a day write minute, hour and three more fields, as in '30 8 * * *'.";
    }

    private static bool RepeatsWithinAnHour(Schedule schedule, DateTimeOffset now) =>
        FindNextGap(schedule, now) <= TimeSpan.FromHours(1);

    /// <summary>The time between the next two starts; null if there are not two.</summary>
    private static TimeSpan? FindNextGap(Schedule schedule, DateTimeOffset now) =>
        schedule.NextStartAfter(now) is { } first ? schedule.NextStartAfter(first) - first : null;

    /// <summary>A field, and the period after which its step begins anew.</summary>
    /// <param name="Length">Null if no step divides the period evenly.</param>
    private sealed record SteppedField(Index Position, string Period, int? Length);
}
