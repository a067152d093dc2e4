namespace FleetControl.Tests.EndToEnd;

/// <summary>A hold says who set it and why, and can end by itself.</summary>
public sealed class HoldTests
{
    [Fact]
    public async Task Status_shows_who_holds_a_device_until_when_and_why()
    {
        const string Shown = @"held by fleetctl until \d{4}-.*: \[new\]&lamp";
        await using var venue = new TestVenue().AddDevice("unit", Models.D4000).AddDevice("other", Models.D4000);
        await venue.StartAsync();

        await venue.SucceedAsync("hold unit --reason [new]&lamp --for 2d");

        Assert.Matches(Shown, await venue.SucceedAsync("status"));
        Assert.Matches(Shown, await venue.SucceedAsync("status unit"));
    }

    [Fact]
    public async Task A_hold_ends_by_itself_and_what_was_asked_for_meanwhile_is_then_done()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        var hold = await venue.PostAsync("hold?select=unit&reason=focus&for=1s&wait=60");

        await venue.SetAsync("unit", "input=dvi");
        await venue.WaitForDeviceAsync("unit", device => !device.Held);
        await venue.WaitUntilAppliedAsync("unit");

        var write = Assert.Single(venue["unit"].ReceivedCommands, command => command.IsWrite);
        Assert.InRange(write.ReceivedAt - hold.StartedAt, TimeSpan.FromSeconds(0.95), TimeSpan.MaxValue);
        Assert.Contains(await venue.GetHistoryAsync("unit"), entry => entry.Kind == "hold-ended");
    }

    [Fact]
    public async Task A_hold_for_a_time_that_is_none_is_refused()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();

        var refused = await venue.RunCommandAsync("hold unit --for soon");

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("30m, 2h or 2d", refused.Error, StringComparison.Ordinal);
        Assert.False((await venue.GetDeviceAsync("unit")).Held);
    }
}
