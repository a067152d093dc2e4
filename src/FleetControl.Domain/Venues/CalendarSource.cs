using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Venues;

/// <summary>One entry of <c>calendars</c> in venue.yaml.</summary>
/// <param name="Url">Null for a file, and where a copy of the venue has left the address out.</param>
/// <param name="File">A whole path, or one from the venue's folder.</param>
internal sealed record CalendarSource(string Name, Secret? Url, string? File, TimeSpan Refresh)
{
    /// <summary>The events that close the venue. Null if none does.</summary>
    public EventFilter? Closes { get; init; }

    /// <summary>What its starts, its alert and its lines in the log are recorded under.</summary>
    public static string LabelOf(string name) => $"calendar {name}";

    public bool HasSameAddressAs(CalendarSource other) => Url == other.Url && File == other.File;
}
