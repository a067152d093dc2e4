using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>A calendar that cannot be read has an alert of its own, of the kind <c>venue</c>.</summary>
internal static class CalendarAlerts
{
    public const string Recovery = "can be read again";

    /// <summary>While there is a copy to go on with, one failed attempt wakes nobody.</summary>
    private const int MinFailuresWithCopy = 2;

    public static AlertKey KeyOf(CalendarSource source) => new(CalendarSource.LabelOf(source.Name), AlertKind.Venue);

    public static bool IsAboutCalendar(AlertKey key) => key.Kind == AlertKind.Venue && key != AlertKey.Venue;

    public static bool IsInVenue(AlertKey key, Venue venue) => venue.Calendars.Any(source => KeyOf(source) == key);

    public static HealthFinding? Evaluate(CalendarSource source, Venue venue)
    {
        if (venue.CalendarStates.GetValueOrDefault(source.Name) is not { WasTried: true } state)
        {
            return HealthFinding.Unknown;
        }

        if (state.Trouble is not { } trouble)
        {
            return null;
        }

        var mayPass = state.ReadAt is not null && state.FailuresInARow < MinFailuresWithCopy;
        return mayPass ? HealthFinding.Unknown : new HealthFinding(Severity.Warning, trouble.TrimEnd('.'));
    }
}
