namespace FleetControl.Tests.Host;

/// <summary>The real program on a system with neither ICU nor zone files.</summary>
public sealed class BareSystemTests
{
    [NeedsFact("env")]
    public async Task A_schedule_follows_summer_time_in_a_zone_with_its_Windows_name()
    {
        var agenda = await ReadAgendaAsync("name: Test\ntimezone: W. Europe Standard Time", "TZ=UTC");

        Assert.Contains("2030-07-01T09:00:00+02:00", agenda, StringComparison.Ordinal);
    }

    [NeedsFact("env")]
    public async Task A_venue_without_a_zone_takes_the_one_in_TZ()
    {
        var agenda = await ReadAgendaAsync("name: Test", "TZ=America/New_York");

        Assert.Contains("2030-07-01T09:00:00-04:00", agenda, StringComparison.Ordinal);
    }

    /// <summary>The step spells its group in another case, and with a split accent.</summary>
    private static async Task<string> ReadAgendaAsync(string settings, string zoneVariable)
    {
        using var folder = new VenueFolder("id,model,link,groups\nunit,panasonic-pt-d4000,tcp://127.0.0.1:4001,bühne")
            .WithFile("venue.yaml", settings)
            .WithFile(
                "jobs.yaml",
                "open:\n  cron: 0 9 * * *\n  steps:\n    - { select: BU\u0308HNE, set: { power: on } }"
            );
        var output = await Programs.RunAsync(
            "env",
            [
                zoneVariable,
                $"TZDIR={folder["no-zones"]}",
                // A program that loads ICU at all fails on this version.
                "DOTNET_SYSTEM_GLOBALIZATION_APPLOCALICU=1.0",
                "dotnet",
                Path.Combine(AppContext.BaseDirectory, "fleetctl.dll"),
                .. new[] { "agenda", "--venue", folder.Path, "--from", "2030-07-01", "--json" },
            ]
        );
        return output.Replace("\\u002B", "+", StringComparison.Ordinal);
    }
}
