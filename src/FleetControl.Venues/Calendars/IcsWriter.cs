using System.Security.Cryptography;
using System.Text;
using FleetControl.Domain.Jobs;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;

namespace FleetControl.Venues.Calendars;

/// <summary>Writes events as an iCalendar feed. Times are in UTC, which every program reads alike.</summary>
internal static class IcsWriter
{
    private const int UidLength = 32;

    public static string Write(string name, IEnumerable<CalendarEntry> entries, DateTimeOffset now)
    {
        var calendar = new Calendar();
        calendar.AddProperty("X-WR-CALNAME", name);
        foreach (var entry in entries)
        {
            calendar.Events.Add(
                new CalendarEvent
                {
                    Uid = CreateUid(name, entry),
                    DtStamp = new CalDateTime(now.UtcDateTime),
                    Summary = entry.Title,
                    Start = ToTime(entry.Start, entry.IsAllDay),
                    End = ToTime(entry.End, entry.IsAllDay),
                    Transparency = TransparencyType.Transparent,
                }
            );
        }

        return new CalendarSerializer().SerializeToString(calendar)!;
    }

    private static CalDateTime ToTime(DateTimeOffset moment, bool isDay) =>
        isDay ? new CalDateTime(DateOnly.FromDateTime(moment.DateTime)) : new CalDateTime(moment.UtcDateTime);

    /// <summary>The same at each reading, so that a subscriber's program sees no change where there is none.</summary>
    private static string CreateUid(string name, CalendarEntry entry)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{name}\n{entry.Title}\n{entry.Start.UtcTicks}"));
        return $"{Convert.ToHexStringLower(hash)[..UidLength]}@fleetcontrol";
    }
}
