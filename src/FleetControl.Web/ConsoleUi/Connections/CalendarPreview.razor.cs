using System.Globalization;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Connections;

/// <summary>How one calendar stands, and its next events as they were understood.</summary>
public partial class CalendarPreview
{
    private const int MaxEvents = 5;

    [Parameter]
    [EditorRequired]
    public string Name { get; set; } = "";

    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromMilliseconds(500);

    [Inject]
    private TimeProvider Clock { get; set; } = null!;

    private static string Describe(CalendarEntry entry, CalendarSource source, TimeZoneInfo zone)
    {
        var format = entry.IsAllDay ? "ddd d MMM yyyy', all day'" : "ddd d MMM yyyy, HH:mm";
        var start = TimeZoneInfo.ConvertTime(entry.Start, zone).ToString(format, CultureInfo.InvariantCulture);
        var effect = CalendarPlanner.FindClosedDays(source, entry, zone) is null ? "" : " (closes the venue)";
        return $"{start}: {entry.Title}{effect}";
    }

    private IEnumerable<string> DescribeComingEvents()
    {
        var venue = Queries.Venue;
        var source = venue.Calendars.FirstOrDefault(source => source.Name == Name);
        if (source is null || venue.CalendarStates.GetValueOrDefault(Name) is not { } state)
        {
            return [];
        }

        var now = Clock.GetUtcNow();
        var coming = state.Events.Where(entry => entry.End > now).Take(MaxEvents);
        return coming.Select(entry => Describe(entry, source, venue.TimeZone));
    }
}
