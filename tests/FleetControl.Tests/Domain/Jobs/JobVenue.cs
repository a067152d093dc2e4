using System.Globalization;
using FleetControl.Domain.Venues;

namespace FleetControl.Tests.Domain.Jobs;

/// <summary>A venue in Berlin with the devices "hall" and "foyer", for tests of schedules.</summary>
internal static class JobVenue
{
    private const string Devices = "id,model,link\nhall,panasonic-pt-d4000,COM1\nfoyer,panasonic-pt-f300,COM2";

    public static Venue Read(string jobsYaml, string venueYaml = "")
    {
        using var folder = new VenueFolder(Devices);
        return folder
            .WithFile("venue.yaml", $"timezone: Europe/Berlin\n{venueYaml}")
            .WithFile("jobs.yaml", jobsYaml)
            .ReadVenue();
    }

    public static DateTimeOffset At(string moment) => DateTimeOffset.Parse(moment, CultureInfo.InvariantCulture);
}
