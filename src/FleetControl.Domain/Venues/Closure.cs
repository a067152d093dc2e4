using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Venues;

/// <summary>A day that is closed, as the schedule shows it.</summary>
/// <param name="Job">The one job that it is closed for; null for the whole venue.</param>
internal sealed record Closure(DateOnly Day, string? Name, string? Job = null)
{
    /// <summary>The venue's closures, and those of a job's own that have a name.</summary>
    public static IEnumerable<Closure> On(Venue venue, DateOnly day)
    {
        var ofVenue = venue.ClosedDays.Concat(venue.CalendarClosedDays).Where(days => days.Contains(day)).ToList();
        var names = ofVenue.Select(days => days.Name).OfType<string>().Distinct().ToList();
        if (ofVenue.Count > 0)
        {
            yield return new Closure(day, names.Count == 0 ? null : ValueListWords.Join(names));
        }

        foreach (var job in venue.Jobs)
        {
            var ownNames = job.Schedule.Closed.Where(days => days.Contains(day)).Select(days => days.Name);
            foreach (var name in ownNames.OfType<string>().Except(names))
            {
                yield return new Closure(day, name, job.Name);
            }
        }
    }

    /// <summary>The closures of each day that a span of time touches.</summary>
    public static IEnumerable<Closure> Between(Venue venue, DateTimeOffset from, DateTimeOffset until)
    {
        var first = DayOf(from, venue);
        var count = DayOf(until.AddTicks(-1), venue).DayNumber - first.DayNumber + 1;
        return Enumerable.Range(0, count).SelectMany(offset => On(venue, first.AddDays(offset)));
    }

    public string Describe()
    {
        if (Job is not null)
        {
            return $"No {Job}: {Name}";
        }

        return Name is null ? "Closed" : $"Closed: {Name}";
    }

    private static DateOnly DayOf(DateTimeOffset moment, Venue venue) =>
        DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(moment, venue.TimeZone).DateTime);
}
