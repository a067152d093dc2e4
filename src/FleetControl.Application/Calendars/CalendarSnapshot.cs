using FleetControl.Domain.Venues;
using FleetControl.Venues;
using FleetControl.Venues.Calendars;

namespace FleetControl.Application.Calendars;

/// <summary>Reads a venue's calendars once, for a command that has no server.</summary>
internal static class CalendarSnapshot
{
    /// <returns>The venue with their closed days and starts. Each that fails has its trouble in its state.</returns>
    public static async Task<Venue> ApplyAsync(
        Venue venue,
        string folder,
        DateTimeOffset from,
        DateTimeOffset until,
        CancellationToken cancellation
    )
    {
        if (File.Exists(Path.Combine(folder, VenueFiles.RehearsalMarker)))
        {
            return venue;
        }

        using var fetcher = new CalendarFetcher(folder);
        var states = CalendarState.NoneByName;
        foreach (var source in venue.Calendars)
        {
            states = states.Add(source.Name, await ReadAsync(source));
        }

        return CalendarPlanner.Apply(venue, states);

        async Task<CalendarState> ReadAsync(CalendarSource source)
        {
            try
            {
                var text = await fetcher.FetchAsync(source, cancellation);
                var margin = CalendarCopy.LookBack;
                var scope = new ReadingScope(venue.TimeZone, from - margin, until + margin, cancellation);
                return new CalendarState(IcsReader.Read(text, scope), from);
            }
            catch (CalendarException failure)
            {
                var trouble = $"cannot be read, so its events are left out here. {failure.Message}";
                return new CalendarState([], ReadAt: null) { Trouble = trouble };
            }
        }
    }
}
