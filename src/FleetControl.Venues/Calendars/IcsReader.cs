using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using Ical.Net;
using Ical.Net.CalendarComponents;

namespace FleetControl.Venues.Calendars;

/// <summary>Reads the events of an iCalendar text (RFC 5545): all of them, or none.</summary>
internal static class IcsReader
{
    public const int MaxEvents = 20_000;

    /// <returns>The events that touch the scope, earliest first.</returns>
    /// <exception cref="CalendarException">It is no calendar, is damaged, or is past a limit.</exception>
    public static ImmutableArray<CalendarEntry> Read(string text, ReadingScope scope)
    {
        var components = Parse(text.TrimStart(), scope).SelectMany(calendar => calendar.Children).ToList();
        var zones = new FeedZones([.. components.OfType<VTimeZone>()], scope);
        var entries = new HashSet<CalendarEntry>();
        foreach (var series in components.OfType<CalendarEvent>().GroupBy(part => part.Uid))
        {
            scope.ThrowIfOutOfTime();
            entries.UnionWith(Expand([.. series], zones, scope));
            if (entries.Count > MaxEvents)
            {
                throw new CalendarException($"It has more than {MaxEvents} events to come. Use a smaller one.");
            }
        }

        return [.. entries.OrderBy(entry => entry.Start).ThenBy(entry => entry.Title, StringComparer.Ordinal)];
    }

    private static CalendarCollection Parse(string text, ReadingScope scope)
    {
        if (!text.StartsWith("BEGIN:VCALENDAR", StringComparison.OrdinalIgnoreCase))
        {
            throw new CalendarException(
                "It is not in the iCalendar format. Use the calendar's iCal or ICS link or file, not its web page."
            );
        }

        using var reader = new CountingReader(text.TrimEnd(), scope);
        try
        {
            return CalendarCollection.Load(reader);
        }
        catch (Exception failure) when (IsFromLibrary(failure))
        {
            throw new CalendarException($"It is damaged or cut short near line {reader.LineCount}. Export it again.");
        }
    }

    private static List<CalendarEntry> Expand(List<CalendarEvent> parts, FeedZones zones, ReadingScope scope)
    {
        try
        {
            return [.. new EventSeries(parts, zones, scope).Expand().Take(MaxEvents + 1)];
        }
        catch (Exception failure) when (failure is CalendarException || IsFromLibrary(failure))
        {
            var reason = failure is CalendarException ? failure.Message : "Its dates or its repeats make no sense.";
            var title = Wording.Quote(parts[0].Summary ?? "");
            throw new CalendarException($"The event {title} must be corrected. {reason}");
        }
    }

    /// <summary>Bad input makes the library throw all kinds of exceptions, down to the plain one.</summary>
    private static bool IsFromLibrary(Exception failure) =>
        failure is not (CalendarException or OperationCanceledException or OutOfMemoryException);

    /// <summary>Knows how far the library has come, and stops it when time is up.</summary>
    private sealed class CountingReader(string text, ReadingScope scope) : StringReader(text)
    {
        public int LineCount { get; private set; }

        public override string? ReadLine()
        {
            scope.ThrowIfOutOfTime();
            var line = base.ReadLine();
            LineCount += line is null ? 0 : 1;
            return line;
        }
    }
}
