using Ical.Net.DataTypes;
using Ical.Net.Evaluation;

namespace FleetControl.Venues.Calendars;

/// <summary>
/// Has the library work out a recurrence rule, in local times without a zone. Some rules would keep it busy for ever
/// between two results, so those are refused first.
/// </summary>
internal static class RuleExpander
{
    private const int MaxRepeats = 50_000;
    private const int MaxTimesOfDay = 288;
    private const int MaxDays = 100;

    private static readonly EvaluationOptions Options = new() { MaxUnmatchedIncrementsLimit = MaxRepeats };

    /// <summary>The repeats from about <paramref name="from"/> on. The caller applies the rule's exact end.</summary>
    public static IEnumerable<DateTime> Expand(
        RecurrenceRule rule,
        CalDateTime first,
        DateTime from,
        ReadingScope scope
    )
    {
        // The rule's end may be in UTC, which is less than a day from any local time.
        var last = rule.Until?.Value < scope.LastLocalTime ? rule.Until.Value.AddDays(2) : scope.LastLocalTime;
        if (last < from || last < first.Value)
        {
            yield break;
        }

        var evaluator = new RecurrencePatternEvaluator(Bound(rule, last));

        // The library skips ahead one step at a time, which cannot be counted, and so is left to it only for days.
        var skipTo = rule.Frequency >= Ical.Net.FrequencyType.Daily ? new CalDateTime(from) : null;
        var periods = evaluator.Evaluate(new CalDateTime(first.Date, first.Time), skipTo, Options);
        foreach (var (index, period) in periods.Index())
        {
            scope.ThrowIfOutOfTime();
            if (index >= MaxRepeats)
            {
                throw CreateTooOften();
            }

            yield return period.StartTime.Value;
        }
    }

    private static RecurrenceRule Bound(RecurrenceRule rule, DateTime last)
    {
        var timesOfDay = CountOrOne(rule.ByHour) * CountOrOne(rule.ByMinute) * CountOrOne(rule.BySecond);
        var maxTimesOfDay = rule.BySetPosition.Count > 0 ? 1 : MaxTimesOfDay;
        var days = rule.ByDay.Count + rule.ByMonthDay.Count + rule.ByYearDay.Count + rule.ByWeekNo.Count;
        if (timesOfDay > maxTimesOfDay || days > MaxDays)
        {
            throw CreateTooOften();
        }

        var bounded = rule.Copy<RecurrenceRule>()!;
        bounded.ByMonth = [.. rule.ByMonth.Distinct()];
        bounded.Until = new CalDateTime(last);
        return bounded;
    }

    private static double CountOrOne(List<int> values) => Math.Max(1, values.Count);

    private static CalendarException CreateTooOften() => new("It repeats too often.");
}
