using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Jobs;

/// <summary>Reads the keys <c>time</c> and <c>days</c> of a job.</summary>
internal sealed class WeeklyTimesReader(YamlFields fields, Problems problems)
{
    private const int MaxTimes = 288;

    private static readonly string[] TimeSeparators = [",", ";", "&", " and "];

    /// <returns>Null if the job has no time, or a problem leaves none.</returns>
    public WeeklyTimes? Read()
    {
        if (fields["days"] is { } daysNode && fields.GetItems("time").IsEmpty)
        {
            problems.Add(daysNode.Location, "'days' needs a time of day. Add one, for example 'time: 8:30am'.");
        }

        var times = ReadTimes();
        var days = ReadDays();
        return times.IsEmpty || days.IsEmpty ? null : new WeeklyTimes(days, times);
    }

    private ImmutableArray<TimeOnly> ReadTimes()
    {
        var sources = fields.ReadTexts("time").SelectMany(SplitTimes).Take(MaxTimes + 1).ToList();
        if (sources.Count > MaxTimes)
        {
            problems.Add(sources[0].Location, $"A job has at most {MaxTimes} times. For more starts, use 'cron'.");
            return [];
        }

        return [.. sources.Select(ReadTime).OfType<TimeOnly>().Distinct().Order()];
    }

    private static IEnumerable<SourceText> SplitTimes(SourceText source) =>
        source
            .Text.Split(TimeSeparators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .DefaultIfEmpty(source.Text)
            .Select(text => source with { Text = text });

    private TimeOnly? ReadTime(SourceText source)
    {
        var time = TimesOfDay.Parse(source.Text);
        if (time is null)
        {
            problems.Add(
                source.Location,
                $"{Wording.Quote(source.Text)} is not a time of day. Write one such as {TimesOfDay.Examples}."
            );
        }

        return time;
    }

    private ImmutableArray<DayOfWeek> ReadDays()
    {
        if (fields["days"] is not { } node)
        {
            return Weekdays.All;
        }

        if (node.AsItems().IsEmpty)
        {
            problems.Add(node.Location, $"'days' names no day. Write {Weekdays.Examples}.");
        }

        var days = new List<DayOfWeek>();
        foreach (var source in fields.ReadTexts("days"))
        {
            if (Weekdays.Parse(source.Text) is { } parsed)
            {
                days.AddRange(parsed);
                continue;
            }

            problems.Add(source.Location, $"days cannot be {Wording.Quote(source.Text)}. Write {Weekdays.Examples}.");
        }

        return [.. Weekdays.All.Intersect(days)];
    }
}
