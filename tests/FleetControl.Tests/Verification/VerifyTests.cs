using System.Text.Json;
using FleetControl.Contracts;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Verification;
using FleetControl.Simulator;
using FleetControl.Venues;

namespace FleetControl.Tests.Verification;

/// <summary>'fleetctl verify' against a running server, on real links.</summary>
public sealed class VerifyTests
{
    private const string Password = "hunter-two";

    [Theory]
    [InlineData(Models.D4000, null)]
    [InlineData(Models.Rq35k, Password)]
    [InlineData(Models.PjLink, Password)]
    [InlineData(Models.VScale, null)]
    [InlineData(Models.DigitalView, null)]
    public async Task Every_query_is_asked_nothing_is_written_and_the_conversation_replays(
        string model,
        string? password
    )
    {
        var panel = model == Models.VScale ? "" : "power=on";
        await using var venue = new TestVenue().AddDevice("unit", model, panel, password: password);
        venue.Folder.WithFile(VenueFiles.RehearsalMarker, "");
        await venue.StartAsync();

        var result = await venue.RunCommandAsync($"verify unit --out {venue.Folder["saved.json"]}");

        Assert.True(result.ExitCode == 0, result.Out + result.Error);
        var saved = ConversationFile.Read(await File.ReadAllTextAsync(venue.Folder["saved.json"]));
        var queries = Models.GetProfile(model).Parameters.Where(parameter => parameter.Read is not null);
        Assert.Equal(queries.Select(query => query.Name).Order(), saved.Queries.Select(query => query.Name).Order());
        Assert.Empty(venue.GetWrites("unit"));
        Assert.Equal(ConversationSource.Simulator, saved.Source);
        Assert.DoesNotContain(saved.Queries, query => query.Withheld);
        Assert.Empty(await ConversationReplay.FindDifferencesAsync(saved));
    }

    [Fact]
    public async Task A_simulated_venue_cannot_be_called_hardware()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        venue.Folder.WithFile(VenueFiles.RehearsalMarker, "");
        await venue.StartAsync();

        var result = await venue.RunCommandAsync("verify unit --hardware");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("simulated", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_device_on_a_daisy_chain_gives_its_own_answers()
    {
        await using var venue = new TestVenue().AddChain(Models.D4000, false, ("first", "01"), ("second", "02"));
        venue["second"].SetPanelValue("power", "off");
        await venue.StartAsync();

        var report = await VerifyAsync(venue, "second");

        Assert.Equal("off", Entry(report, "power").Answer);
        Assert.Equal(Verdict.Refused, Entry(report, "input").Verdict);
        Assert.Equal("power is off", Entry(report, "input").ExplainedBy);
        Assert.True(report.Passed, report.Summary);
        Assert.Equal(ConversationSource.Unconfirmed, report.Conversation.Source);
        Assert.Empty(await ConversationReplay.FindDifferencesAsync(report.Conversation));
    }

    [Fact]
    public async Task A_silent_an_odd_and_a_missing_query_are_told_apart_and_spoil_no_other()
    {
        using var projector = new ScriptedProjector();
        await using var venue = await StartAsync(projector, timeout: "1s");
        projector.Answers["FILT"] = null;
        projector.Answers["INF1"] = "Acme";
        projector.Answers["LAMP"] = "what";

        var report = await VerifyAsync(venue, "unit");

        Assert.Equal(Verdict.Silent, Entry(report, "filter-hours").Verdict);
        Assert.Equal(Verdict.Odd, Entry(report, "lamp-hours").Verdict);
        Assert.Equal("ERR1", Entry(report, "firmware").Answer);
        Assert.Equal("Acme", Entry(report, "maker").Answer);
        Assert.Contains("filter-hours", report.Skip);
        Assert.False(report.Passed);
        Assert.Empty(await ConversationReplay.FindDifferencesAsync(report.Conversation));
    }

    [Fact]
    public async Task A_blackout_does_not_wait_for_a_silent_query()
    {
        using var projector = new ScriptedProjector();
        await using var venue = await StartAsync(projector, timeout: "30s");
        projector.Answers["FILT"] = null;
        projector.Commands.Clear();
        var verification = VerifyAsync(venue, "unit");
        await Eventually.True(() => projector.Commands.Contains("%2FILT ?"));
        projector.Answers["FILT"] = "12";

        var run = await venue.SetAsync("unit", "shutter=closed", wait: 15);

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal("12", Entry(await verification, "filter-hours").Answer);
    }

    [Fact]
    public async Task The_saved_conversation_identifies_nothing_and_still_replays()
    {
        using var projector = new ScriptedProjector();
        projector.Answers["SNUM"] = "SX4711";
        projector.Answers["NAME"] = "Bühne SX4711";
        projector.Answers["INF2"] = "Beamer sx4711 at 10.1.2.3";
        projector.Answers["SVER"] = "1.0 00:1A:2B:3C:4D:5E";
        await using var venue = await StartAsync(projector, timeout: "3s");

        await venue.RunCommandAsync($"verify unit --out {venue.Folder["saved.json"]}");

        var text = await File.ReadAllTextAsync(venue.Folder["saved.json"]);
        string[] secrets = ["4711", "hne", "10.1.2.3", "1A:2B", "127.0.0.1", Password, ScriptedProjector.Challenge];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, text, StringComparison.Ordinal));
        Assert.DoesNotMatch("[0-9a-f]{32}", text);
        Assert.Contains("Beamer REDACTED at REDACTED", text, StringComparison.Ordinal);
        Assert.Empty(await ConversationReplay.FindDifferencesAsync(ConversationFile.Read(text)));
    }

    [Fact]
    public async Task A_refused_password_is_not_tried_again()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.Rq35k, password: Password);
        await venue.ReplaceInFile("devices.csv", Password, "mistyped").StartAsync();

        await VerifyAsync(venue, "unit");
        var report = await VerifyAsync(venue, "unit");

        Assert.Contains("wrong password", report.Stopped, StringComparison.Ordinal);
        Assert.Equal("1", venue["unit"].GetPanelValue("refused-logins"));
    }

    [Fact]
    public async Task An_offline_device_stops_it_and_no_file_is_written()
    {
        await using var venue = new TestVenue("gap: 0, timeout: 1s, deaf: 0").AddDevice("unit", Models.PjLink);
        venue["unit"].InjectFault(Fault.Silent);
        await venue.StartAsync();

        var result = await venue.RunCommandAsync($"verify unit --out {venue.Folder["saved.json"]}");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("it is offline", result.Out, StringComparison.Ordinal);
        Assert.False(File.Exists(venue.Folder["saved.json"]));
    }

    [Fact]
    public async Task A_projector_is_asked_nothing_in_its_quiet_time()
    {
        await using var venue = new TestVenue("gap: 0, timeout: 3s, deaf: 50s");
        await venue.AddDevice("unit", Models.D4000, "power=off").StartAsync();
        await venue.SetAsync("unit", "power=on", wait: 0);
        await Eventually.True(() => venue.GetWrites("unit").Length > 0);

        var report = await VerifyAsync(venue, "unit");

        Assert.Contains("must be left alone", report.Stopped, StringComparison.Ordinal);
        Assert.Equal("PON", venue["unit"].ReceivedCommands[^1].Text);
    }

    private static VerifiedQueryDto Entry(VerificationDto report, string name) =>
        report.Entries.Single(entry => entry.Name == name);

    private static async Task<VerificationDto> VerifyAsync(TestVenue venue, string id)
    {
        var result = await venue.RunCommandAsync($"verify {id} --json");
        return JsonSerializer.Deserialize<VerificationDto>(result.Out, Json.Options)!;
    }

    /// <summary>Returns once all has been read, after which polls are too rare to matter.</summary>
    private static async Task<TestVenue> StartAsync(ScriptedProjector projector, string timeout)
    {
        var venue = new TestVenue($"gap: 0, timeout: {timeout}, deaf: 0");
        venue.Folder.WithFile("devices.csv", $"id,model,link,password\nunit,pjlink,{projector.Link},{Password}");
        await venue.ReplaceInFile("venue.yaml", "100ms", "30s").StartAsync();
        await venue.RunCommandAsync("retry unit");
        return venue;
    }
}
