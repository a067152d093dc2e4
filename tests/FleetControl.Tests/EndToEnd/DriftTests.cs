using System.Net;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Planning;
using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd;

/// <summary>A change at a device stays until someone answers it, and a write without a run leaves a line.</summary>
public sealed class DriftTests
{
    [Fact]
    public async Task A_power_on_by_remote_stays_through_an_unplugged_link_and_a_kill_until_it_is_put_back()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000, "power=off").StartProcessAsync();
        await venue.SucceedAsync("set unit power=off");
        await ChangeAtDeviceAsync(venue, "power", "on");

        await UnplugAsync(venue);
        await venue.Simulation.ClearFaultsAsync("unit");
        await WaitForDriftAsync(venue, "power");
        await venue.WaitForPollsAsync("unit");
        await venue.KillAndRestartAsync();
        await WaitForDriftAsync(venue, "power");
        await venue.WaitForPollsAsync("unit");

        Assert.Empty(venue.GetWrites("unit"));
        var status = await venue.SucceedAsync("status");
        Assert.Matches("'fleetctl keep unit' .* 'fleetctl put-back unit'", status);
        await venue.SucceedAsync("put-back unit");
        Assert.Equal(["POF"], venue.GetWrites("unit"));
    }

    [Fact]
    public async Task A_power_on_by_remote_that_is_kept_becomes_the_desired_state_without_a_write()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000, "power=off").StartAsync();
        await venue.SetAsync("unit", "power=off");
        await ChangeAtDeviceAsync(venue, "power", "on");

        await venue.SucceedAsync("keep unit");

        Assert.Equal(Value.On, (await venue.GetDeviceAsync("unit")).Desired["power"]);
        Assert.Empty(venue.GetWrites("unit"));
        Assert.DoesNotContain("put-back", await venue.SucceedAsync("status"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Keep_and_put_back_touch_only_the_settings_that_they_name()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        await venue.SetAsync("unit", "input=rgb1 shutter=open");
        await ChangeAtDeviceAsync(venue, "input", "dvi");
        await ChangeAtDeviceAsync(venue, "shutter", "closed");

        await venue.SucceedAsync("put-back unit shutter");
        var kept = await venue.PostAsync("keep?select=all&settings=input&wait=60");

        Assert.Equal("keep input=dvi on all", kept.Title);
        Assert.Equal("dvi", venue["unit"].GetPanelValue("input"));
        Assert.Equal("open", venue["unit"].GetPanelValue("shutter"));
    }

    [Fact]
    public async Task Keep_and_put_back_refuse_a_bad_request_and_say_when_nothing_has_drifted()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();

        var mistyped = await venue.RunCommandAsync("keep unit power inptu");
        var empty = await venue.Http.PostAsync("api/v1/put-back?select=unit&settings=", null);
        var needless = await venue.RunCommandAsync("put-back unit");

        Assert.Equal(2, mistyped.ExitCode);
        Assert.Contains("'input'", mistyped.Error, StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.BadRequest, empty.StatusCode);
        Assert.Contains("No setting has drifted on unit", needless.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_replay_is_in_the_history_and_the_activity_but_not_among_the_runs()
    {
        const string Line = "input from rgb1 to dvi: it differed when the device came back online";
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        await venue.SetAsync("unit", "input=dvi");
        await UnplugAsync(venue);
        venue["unit"].SetPanelValue("input", "rgb1");

        await venue.Simulation.ClearFaultsAsync("unit");
        await venue.WaitUntilAppliedAsync("unit");

        var replay = Assert.Single(await venue.GetHistoryAsync("unit"), entry => entry.Kind == "replayed");
        Assert.Equal(Line, replay.Message);
        var activity = await venue.GetAsync<List<ActivityEntryDto>>("activity");
        Assert.Equal(["replayed", "run"], activity.Select(entry => entry.Kind));
        Assert.Matches($"replayed +- +unit: {Line}", await venue.SucceedAsync("activity"));
        Assert.Contains(Line, await venue.SucceedAsync("history"), StringComparison.Ordinal);
        Assert.DoesNotContain(Line, await venue.SucceedAsync("history --json"), StringComparison.Ordinal);
        Assert.Single(await venue.GetAsync<List<RunSummaryDto>>("runs"));
    }

    [Fact]
    public async Task An_enforced_drift_is_in_the_history_and_the_activity()
    {
        const string Line = "input from rgb1 to dvi: it was changed at the device, and drift is set to enforce";
        await using var venue = new TestVenue().AddDevice("unit", Models.D4000);
        await venue.ReplaceInFile("venue.yaml", "poll:", "drift: enforce\npoll:").StartAsync();
        await venue.SetAsync("unit", "input=dvi");

        venue["unit"].SetPanelValue("input", "rgb1");
        await Eventually.True(() => venue["unit"].GetPanelValue("input") == "dvi");
        await venue.WaitForPollsAsync("unit");

        var replay = Assert.Single(await venue.GetHistoryAsync("unit"), entry => entry.Kind == "replayed");
        Assert.Equal(Line, replay.Message);
        var latest = Assert.Single(await venue.GetAsync<List<ActivityEntryDto>>("activity?limit=1"));
        Assert.Equal(Line, latest.Message);
    }

    [Fact]
    public async Task A_lens_memory_is_not_loaded_again_after_a_reconnect_or_a_kill()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.Rq35k).StartProcessAsync();
        await venue.SucceedAsync("set unit power=on lens-memory=3");

        await UnplugAsync(venue);
        await venue.Simulation.ClearFaultsAsync("unit");
        await venue.WaitUntilAppliedAsync("unit");
        await venue.WaitForPollsAsync("unit");
        await venue.KillAndRestartAsync();
        await venue.WaitUntilAppliedAsync("unit");
        await venue.WaitForPollsAsync("unit");

        Assert.Equal(["VXX:LNMI1=+00002"], venue.GetWrites("unit"));
    }

    [Fact]
    public async Task What_a_spare_of_another_make_cannot_have_is_set_aside_and_can_be_unset()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.D4000).AddDevice("spare", Models.PjLink);
        var links = venue.Simulation.Lines.Select(line => line.Link).ToList();
        venue.Folder.WithFile("devices.csv", $"id,model,link\nunit,{Models.D4000},{links[0]}");
        await venue.StartAsync();
        await venue.SucceedAsync("set unit shutter=closed keystone=5");

        venue.Folder.WithFile("devices.csv", $"id,model,link\nunit,{Models.PjLink},{links[1]}");
        await venue.WaitForDeviceAsync("unit", device => device.SetAside.Count > 0);
        await venue.WaitUntilAppliedAsync("unit");

        Assert.Equal("closed", venue["spare"].GetPanelValue("shutter"));
        Assert.Matches("Set aside, .*: keystone=5", await venue.SucceedAsync("status unit"));
        Assert.Contains("keystone=5 is set aside", await venue.SucceedAsync("history unit"), StringComparison.Ordinal);
        await venue.SucceedAsync("unset unit keystone");
        Assert.Empty((await venue.GetDeviceAsync("unit")).SetAside);
    }

    private static Task ChangeAtDeviceAsync(TestVenue venue, string setting, string value)
    {
        venue["unit"].SetPanelValue(setting, value);
        return WaitForDriftAsync(venue, setting);
    }

    private static Task WaitForDriftAsync(TestVenue venue, string setting) =>
        venue.WaitForDeviceAsync("unit", device =>
            device.Settings.GetValueOrDefault(setting)?.State == SettingState.Drifted
        );

    private static async Task UnplugAsync(TestVenue venue)
    {
        await venue.Simulation.InjectFaultAsync("unit", Fault.Unplug);
        await venue.WaitForDeviceAsync("unit", device => !device.Online);
    }
}
