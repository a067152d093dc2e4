using System.Diagnostics;

namespace FleetControl.Venues.Calendars;

/// <summary>The span of time for which a calendar is worked out, and the time that this may take.</summary>
/// <param name="zone">The venue's, in which all-day events and times without a zone are meant.</param>
internal sealed class ReadingScope(
    TimeZoneInfo zone,
    DateTimeOffset from,
    DateTimeOffset until,
    CancellationToken cancellation = default
)
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);

    private readonly long _startedAt = Stopwatch.GetTimestamp();

    public TimeZoneInfo Zone => zone;

    public DateTimeOffset From => from;

    public DateTimeOffset Until => until;

    /// <summary>No clock on earth shows less than this at <see cref="From"/>.</summary>
    public DateTime FirstLocalTime => new(from.UtcDateTime.AddDays(-1).Ticks);

    /// <summary>No clock on earth shows more than this at <see cref="Until"/>.</summary>
    public DateTime LastLocalTime => new(until.UtcDateTime.AddDays(1).Ticks);

    /// <summary>The library takes no cancellation, so this is called between its steps.</summary>
    public void ThrowIfOutOfTime()
    {
        cancellation.ThrowIfCancellationRequested();
        if (Stopwatch.GetElapsedTime(_startedAt) > TimeLimit)
        {
            throw new CalendarException(
                $"It takes more than {TimeLimit.TotalSeconds} s to work out. Use a smaller one."
            );
        }
    }
}
