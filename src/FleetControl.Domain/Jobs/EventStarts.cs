namespace FleetControl.Domain.Jobs;

/// <summary>A start that an event of a calendar gives a job.</summary>
internal sealed record EventStart(DateTimeOffset At, string Calendar, CalendarEntry Event);

/// <summary>The starts that calendars give one job. Events that give the same moment share one start.</summary>
internal sealed class EventStarts
{
    private readonly EventStart[] _starts;
    private readonly DateTimeOffset[] _moments;

    public EventStarts(IEnumerable<EventStart> starts)
    {
        _starts = [.. starts.OrderBy(start => start.At).DistinctBy(start => start.At)];
        _moments = Array.ConvertAll(_starts, start => start.At);
    }

    public static EventStarts None { get; } = new([]);

    public EventStart? Find(DateTimeOffset moment)
    {
        var index = Array.BinarySearch(_moments, moment);
        return index >= 0 ? _starts[index] : null;
    }

    public EventStart? NextAfter(DateTimeOffset moment)
    {
        var index = Array.BinarySearch(_moments, moment);
        return _starts.ElementAtOrDefault(index >= 0 ? index + 1 : ~index);
    }
}
