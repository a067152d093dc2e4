namespace FleetControl.Tests.Venues;

/// <summary>What <c>check</c> says to slips in the blocks for other systems.</summary>
public sealed class ConnectionMistakeTests
{
    [Theory]
    [InlineData("mqtt: { broker: 'http://127.0.0.1', prefix: 'fleet/#' }", "prefix cannot be 'fleet/#'")]
    [InlineData("mqtt: { broker: 127.0.0.1, user: a, password: ${PW} }", "put a variable in quotes")]
    [InlineData("calendars: { a: { file: a.ics, closed: ture } }", "only for events that say 'ture'")]
    public async Task A_slip_is_named_with_its_cure(string block, string words)
    {
        using var folder = new VenueFolder("id,model,link\nunit,pjlink,192.0.2.10");
        folder.WithFile("venue.yaml", $"name: Test\n{block}");

        var check = await TestVenue.RunCliAsync("check", "--venue", folder.Path);

        Assert.Contains(words, check.Out + check.Error, StringComparison.Ordinal);
    }
}
