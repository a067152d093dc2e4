using FleetControl.Contracts;
using FleetControl.Domain.Health;

namespace FleetControl.Tests.EndToEnd;

/// <summary>The alerts about swapped units and about bad venue files, on a running server.</summary>
public sealed class IdentityAndVenueAlertTests
{
    [Fact]
    public async Task Two_swapped_units_fail_preflight_and_each_is_accepted_when_it_is_acknowledged()
    {
        await using var venue = new TestVenue()
            .AddDevice("left", Models.PjLink, "power=on serial-number=AAA111")
            .AddDevice("right", Models.PjLink, "power=on serial-number=BBB222");
        venue.Folder.WithFile("scenes.yaml", "show: { targets: [ { select: all, set: { power: on } } ] }");
        await venue.StartAsync();
        Assert.Empty(await GetPreflightProblemsAsync(venue));

        venue["left"].SetPanelValue("serial-number", "BBB222");
        venue["right"].SetPanelValue("serial-number", "AAA111");

        Assert.Equal(["left identity", "right identity"], await GetPreflightProblemsAsync(venue));
        await Eventually.True(async () => await venue.GetAlertsAsync() is [_, _]);
        var alert = Assert.Single(await venue.GetAlertsAsync(), alert => alert.Device == "left");
        Assert.StartsWith(
            "left is now unit BBB222 in place of AAA111 (BBB222 belongs to right). Lens",
            alert.Message,
            StringComparison.Ordinal
        );

        await venue.RunCommandAsync("alerts ack left");

        await venue.WaitForDeviceAsync("left", device => device.Health == HealthState.Ok);
        Assert.Equal(["right identity"], await GetPreflightProblemsAsync(venue));

        await venue.StopAsync();
        await venue.StartAsync();
        await venue.RunCommandAsync("alerts ack all");

        await Eventually.True(async () => await GetPreflightProblemsAsync(venue) is []);
    }

    [Fact]
    public async Task A_bad_edit_raises_a_venue_alert_until_it_is_mended()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        await venue.StartAsync();

        venue.Folder.WithFile("scenes.yaml", "show: { targets: [ { select: nobody, set: { power: on } } ] }");

        await Eventually.True(async () => await venue.GetAlertsAsync() is [{ Kind: AlertKind.Venue }]);
        var alert = Assert.Single(await venue.GetAlertsAsync());
        Assert.Null(alert.Device);
        Assert.Null(alert.Job);
        Assert.Contains("scenes.yaml:1: The selector 'nobody'", alert.Message, StringComparison.Ordinal);

        venue.ReplaceInFile("scenes.yaml", "nobody", "unit");

        await Eventually.True(async () => await venue.GetAlertsAsync() is []);
    }

    private static async Task<List<string>> GetPreflightProblemsAsync(TestVenue venue)
    {
        var preflight = await venue.GetAsync<PreflightDto>("scenes/show/preflight");
        return [.. preflight.Problems.Select(problem => $"{problem.Device} {problem.Kind}")];
    }
}
