using FleetControl.Domain.Jobs;
using FleetControl.Venues;
using FleetControl.Venues.Calendars;

namespace FleetControl.Tests.Support;

/// <summary>Writes small calendars, in which a bar stands for the end of a line.</summary>
internal static class Ics
{
    public static string Of(params string[] events) => Around(string.Concat(events.Select(Event)));

    public static string Event(string lines) => $"BEGIN:VEVENT|{lines}|END:VEVENT|";

    public static string Around(string lines) =>
        $"BEGIN:VCALENDAR|VERSION:2.0|{lines}END:VCALENDAR|".Replace("|", "\r\n", StringComparison.Ordinal);

    /// <summary>The events of 2027, for a venue in Berlin.</summary>
    public static ImmutableArray<CalendarEntry> Read(string text)
    {
        var from = new DateTimeOffset(2027, 1, 1, 0, 0, 0, TimeSpan.Zero);
        return IcsReader.Read(text, new ReadingScope(TimeZones.Find("Europe/Berlin")!, from, from.AddYears(1)));
    }
}
