using System.Text;
using FleetControl.Application.Calendars;
using FleetControl.Domain;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Calendars;

namespace FleetControl.Tests.Application;

/// <summary>Getting a calendar's text from a real server, and from a file.</summary>
public sealed class CalendarFetcherTests
{
    private static readonly string Feed = Ics.Of("SUMMARY:Müller|DTSTART:20270701T190000Z");

    [Fact]
    public async Task A_redirect_is_followed()
    {
        await using var server = new FeedServer(Feed);

        Assert.Single(Ics.Read(await FetchAsync($"{server.Root}/moved")));
    }

    [Fact]
    public async Task A_login_in_the_address_is_sent_as_one()
    {
        await using var server = new FeedServer(Feed);

        await FetchAsync(server.Url.Replace("://", "://av:p%40ss@", StringComparison.Ordinal));

        Assert.Equal($"Basic {Convert.ToBase64String("av:p@ss"u8)}", server.LastLogin);
    }

    [Fact]
    public async Task A_feed_that_is_missing_or_too_large_is_explained_without_its_address()
    {
        await using var server = new FeedServer(new string('x', CalendarFetcher.MaxBytes + 1));

        var missing = await Assert.ThrowsAsync<CalendarException>(() => FetchAsync($"{server.Url}x"));
        var tooLarge = await Assert.ThrowsAsync<CalendarException>(() => FetchAsync(server.Url));

        Assert.Equal("127.0.0.1 answers with the error 404. Copy the calendar's address again.", missing.Message);
        Assert.Equal("It is larger than the limit of 10 MB. Use a smaller one.", tooLarge.Message);
    }

    [Fact]
    public async Task A_file_may_have_a_byte_order_mark_and_a_line_that_is_folded_within_a_character()
    {
        var bytes = Encoding.UTF8.GetBytes($"\uFEFF{Feed}");
        var middle = Array.IndexOf(bytes, "ü"u8[1]);
        using var folder = new VenueFolder().WithFile("a.ics", [.. bytes[..middle], .. "\r\n "u8, .. bytes[middle..]]);
        using var fetcher = new CalendarFetcher(folder.Path);

        var text = await fetcher.FetchAsync(new CalendarSource("a", Url: null, "a.ics", default), default);

        Assert.Equal("Müller", Assert.Single(Ics.Read(text)).Title);
    }

    private static async Task<string> FetchAsync(string url)
    {
        using var fetcher = new CalendarFetcher(".");
        return await fetcher.FetchAsync(new CalendarSource("a", new Secret(url), File: null, default), default);
    }
}
