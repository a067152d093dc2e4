using FleetControl.Domain.Text;

namespace FleetControl.Domain.Jobs;

/// <summary>Starts a job some time before the matching events of a calendar begin, or after they end.</summary>
internal sealed record EventTrigger(string Calendar, EventFilter Filter, TimeSpan Offset, bool IsAfterEnd)
{
    public static readonly TimeSpan MaxOffset = TimeSpan.FromDays(7);

    /// <summary>All-day events are mostly notes, and would start the job around midnight.</summary>
    public bool TakesAllDay { get; init; }

    public bool Admits(CalendarEntry entry) => (TakesAllDay || !entry.IsAllDay) && Filter.Admits(entry);

    public DateTimeOffset StartFor(CalendarEntry entry) => IsAfterEnd ? entry.End + Offset : entry.Start - Offset;

    public string Describe()
    {
        var events = $"each event{Filter.Describe()} of the calendar {Calendar}";
        if (Offset == TimeSpan.Zero)
        {
            return IsAfterEnd ? $"at the end of {events}" : $"at the start of {events}";
        }

        return $"{Durations.Format(Offset)} {(IsAfterEnd ? "after" : "before")} {events}";
    }
}
