using System.Text;
using FleetControl.Venues;
using FleetControl.Venues.Backups;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Editing;

namespace FleetControl.Tests.Venues.Calendars;

/// <summary>Calendars in venue.yaml and jobs.yaml, and their addresses in copies of the venue.</summary>
public sealed class CalendarSettingsTests
{
    private const string Address = "https://calendar.invalid/private-7f3a9c.ics";
    private const string Settings = $"name: Test\ncalendars:\n  bookings: {{ url: \"{Address}\" }}";

    [Fact]
    public void A_webcal_address_is_read_over_https()
    {
        using var folder = new VenueFolder().WithFile(
            "venue.yaml",
            Settings.Replace("https", "Webcal", StringComparison.Ordinal)
        );

        Assert.Equal(Address, folder.ReadVenue().Calendars[0].Url!.GetPlainText());
    }

    [Theory]
    [InlineData("{ closed: true }", "'url' is missing")]
    [InlineData("{ url: \"ftp://host/private-7f3a9c\" }", "not a web address")]
    [InlineData("{ file: \"https://host/private-7f3a9c.ics\" }", "For a web address, use 'url'")]
    [InlineData("{ file: devices.csv }", "such as holidays.ics")]
    [InlineData("{ file: a.ics, url: \"http://host/\" }", "not both")]
    [InlineData("{ file: a.ics, refresh: 1s }", "at least 10 s")]
    [InlineData("{ file: a.ics, closed: [ \"\" ] }", "empty word")]
    public void A_bad_calendar_is_named_with_its_line_and_cure(string block, string expected)
    {
        using var folder = new VenueFolder().WithFile("venue.yaml", $"calendars:\n  bookings: {block}");

        var problem = Assert.Single(folder.ReadProblems());

        Assert.StartsWith("venue.yaml:2", problem, StringComparison.Ordinal);
        Assert.Contains(expected, problem, StringComparison.Ordinal);
        Assert.DoesNotContain("private", problem, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{ calendar: bokings }", "'bookings'")]
    [InlineData("{ before: 5m }", "'calendar: bookings'")]
    [InlineData("{ calendar: bookings, before: 5m, after: 5m }", "a list of two")]
    [InlineData("{ calendar: bookings, after: 8 days }", "7 days at most")]
    public void Bad_events_of_a_job_are_named_with_their_line_and_cure(string block, string expected)
    {
        using var folder = new VenueFolder()
            .WithFile("venue.yaml", Settings)
            .WithFile("jobs.yaml", $"warm-up:\n  events: {block}\n  steps: [ {{ wait: 1s }} ]");

        var problem = Assert.Single(folder.ReadProblems());

        Assert.StartsWith("jobs.yaml:2", problem, StringComparison.Ordinal);
        Assert.Contains(expected, problem, StringComparison.Ordinal);
    }

    [Fact]
    public void A_downloaded_backup_lacks_the_address_and_gets_it_back_from_the_present_venue()
    {
        using var present = new VenueFolder().WithFile("venue.yaml", Settings);
        var stripped = SecretFreeVenue.Strip(VenueDraft.Load(present.Path))["venue.yaml"];
        using var restored = new VenueFolder().WithFile("venue.yaml", stripped);
        Assert.DoesNotContain("private", Encoding.UTF8.GetString(stripped), StringComparison.Ordinal);
        Assert.Null(Assert.Single(restored.ReadVenue().Calendars).Url);

        present.WithFile("venue.yaml", $"{Settings}\npoll: 9s");
        SecretFreeVenue.AddSecrets(restored.Path, present.Path);

        Assert.Equal(Address, restored.ReadVenue().Calendars[0].Url!.GetPlainText());
    }

    [Fact]
    public void The_last_good_venue_lacks_the_address_and_gets_it_back_from_the_present_file()
    {
        using var folder = new VenueFolder().WithFile("venue.yaml", Settings);
        var copy = VenueCopier.Copy(folder.Path, "Test", VenueFiles.GetChangeStamp(folder.Path))!;
        folder.WithFile("venue.yaml", $"{Settings}\npoll: never");

        var unpacked = CopyUnpacker.Unpack(copy, VenueDraft.Load(folder.Path)).Files["venue.yaml"];

        Assert.DoesNotContain("private", copy.ToJson(), StringComparison.Ordinal);
        Assert.Equal(Address, copy.Restore(folder.Path)!.Calendars[0].Url!.GetPlainText());
        Assert.Contains(Address, Encoding.UTF8.GetString(unpacked), StringComparison.Ordinal);
    }
}
