using System.Globalization;
using Cronos;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Jobs;

/// <summary>A schedule in words, such as "Tuesday to Sunday at 08:30". Times are the venue's.</summary>
internal static class ScheduleWords
{
    public static string Describe(Schedule schedule)
    {
        if (schedule.IsEmpty)
        {
            return "on request";
        }

        var parts = new List<string>();
        if (!schedule.Crons.IsEmpty || !schedule.Triggers.IsEmpty)
        {
            var written = schedule.Crons.SkipLast(schedule.Weekly?.Times.Length ?? 0).Select(Describe);
            var times = written.Append(schedule.Weekly?.Describe()).OfType<string>();
            var lines = string.Join(
                "; ",
                times.Concat(schedule.Triggers.Select(trigger => trigger.Describe())).Distinct()
            );
            parts.Add(schedule.HasClosedDays ? $"{lines}; not on closed days" : lines);
        }

        if (!schedule.Dates.IsEmpty)
        {
            var dates = schedule.Dates.Distinct().Order().Select(date => DescribeDate(date, schedule.Zone));
            parts.Add($"on {Wording.AllOf(dates)}");
        }

        return string.Join("; and ", parts);
    }

    public static string Describe(CronExpression cron)
    {
        var pattern = CronPattern.Of(cron);
        var times = CronTimeWords.Describe(pattern);
        var separator = times.StartsWith("at ", StringComparison.Ordinal) ? " " : ", ";
        return CronDayWords.Describe(pattern) + separator + times;
    }

    private static string DescribeDate(DateTimeOffset date, TimeZoneInfo zone)
    {
        var local = TimeZoneInfo.ConvertTime(date, zone);
        var day = local.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);
        return $"{day} at {CronTimeWords.FormatTime(local.Hour, local.Minute, local.Second)}";
    }
}
