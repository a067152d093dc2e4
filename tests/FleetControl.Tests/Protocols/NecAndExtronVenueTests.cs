using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Verification;
using FleetControl.Simulator;
using FleetControl.Tests.Verification;

namespace FleetControl.Tests.Protocols;

/// <summary>The NEC and Extron drivers with all that is behind them, against the simulator.</summary>
public sealed class NecAndExtronVenueTests
{
    private const string Nec = "nec";
    private const string Extron = "extron-in1608";
    private const string Password = "hunter-two";
    private const string LinkQuirks = "garbage null-padding hangs-up resets unasked joined-replies echo";
    private const string NecQuirks = "slow-to-report-power silent-after-power refuses-in-standby no-lamp query-hangs";
    private const string ExtronQuirks = "lower-case login-expires placeholders";

    public static TheoryData<string, string> ListQuirks(string model, string ownQuirks)
    {
        var quirks = new TheoryData<string, string>();
        foreach (var quirk in $"{LinkQuirks} {ownQuirks}".Split(' '))
        {
            quirks.Add(model, quirk);
        }

        return quirks;
    }

    [Theory]
    [InlineData(Nec, "hdmi2", null)]
    [InlineData(Extron, "4", Password)]
    public async Task A_scene_reaches_it_and_verify_understands_every_query(
        string model,
        string input,
        string? password
    )
    {
        await using var venue = new TestVenue().AddDevice("unit", model, "power=off", password: password);
        venue.Folder.WithFile(
            "scenes.yaml",
            $"show:\n  targets: [{{ select: unit, set: {{ power: on, input: {input}, shutter: closed }} }}]"
        );
        await venue.StartAsync();

        var run = await venue.PostAsync("scenes/show/recall?wait=60");
        var verify = await venue.RunCommandAsync($"verify unit --out {venue.Folder["saved.json"]}");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal("on", venue["unit"].GetPanelValue("power"));
        Assert.Equal(input, venue["unit"].GetPanelValue("input"));
        Assert.Equal("closed", venue["unit"].GetPanelValue("shutter"));
        Assert.True(verify.ExitCode == 0, verify.Out + verify.Error);
        var text = await File.ReadAllTextAsync(venue.Folder["saved.json"]);
        var saved = ConversationFile.Read(text);
        Assert.DoesNotContain(Password, text, StringComparison.Ordinal);
        Assert.DoesNotContain("Sim0001", text, StringComparison.Ordinal);
        Assert.All(saved.Queries, query => Assert.Equal(Verdict.Understood, query.Verdict));
        Assert.Empty(await ConversationReplay.FindDifferencesAsync(saved));
    }

    [Theory]
    [MemberData(nameof(ListQuirks), Nec, NecQuirks)]
    [MemberData(nameof(ListQuirks), Extron, ExtronQuirks)]
    public void A_quirk_does_not_stop_a_change(string model, string quirk)
    {
        var password = model == Extron ? new Secret(Password) : null;
        var device = new DeviceHarness(model, "power=off", spec => spec with { Password = password });
        Assert.True(FaultNames.TryParse(quirk, out var fault));
        device.Simulated.InjectFault(fault);
        var input = model == Nec ? "hdmi1" : "3";

        Assert.Equal(OutcomeState.Applied, device.Apply($"power=on input={input} shutter=closed").State);
        Assert.Equal(input, device.Simulated.GetPanelValue("input"));
        Assert.Equal("closed", device.Simulated.GetPanelValue("shutter"));
        Assert.DoesNotContain(device.Statuses, status => status.Presence == Presence.Offline);
    }

    [Fact]
    public void The_picture_mute_that_a_change_of_input_cancels_is_set_again()
    {
        var projector = new DeviceHarness(Nec, "power=on");
        projector.Apply("shutter=closed");

        projector.Apply("input=hdmi1");
        projector.RunFor(TimeSpan.FromSeconds(1));

        Assert.Equal(["0210", "020301A1", "0210"], projector.Writes);
    }

    [Fact]
    public void A_scaler_of_another_model_is_offline_with_what_it_is_and_gets_no_write()
    {
        var scaler = new DeviceHarness(Extron, "product=IN1808");

        scaler.Submit("freeze=on");
        scaler.RunFor(TimeSpan.FromMinutes(1));

        Assert.Equal(Presence.Offline, scaler.Status.Presence);
        Assert.Contains("60-1615-01", scaler.State.Connection.LastFailure!.Reason, StringComparison.Ordinal);
        Assert.Empty(scaler.Writes);
    }

    [Fact]
    public async Task A_probe_sees_the_password_prompt_and_tries_none()
    {
        await using var venue = new TestVenue().AddDevice("unit", Extron, password: Password);

        var probe = await TestVenue.RunCliAsync("probe", venue.Simulation.Lines[0].Link, "--timeout", "10s");

        Assert.Contains("an Extron IN1608", probe.Out, StringComparison.Ordinal);
        Assert.Contains("It asks for a password.", probe.Out, StringComparison.Ordinal);
        Assert.Equal("0", venue["unit"].GetPanelValue("refused-logins"));
    }

    [Theory]
    [InlineData(Nec, "actions: { wipe: { send: 02 1E 00 00 01 02 } }", "erases the lens memory")]
    [InlineData(Nec, "settings: { slot: { set: '02 1E 00 00 01 {}', range: [0, 9] } }", "erases the lens memory")]
    [InlineData(Nec, "actions: { other: { send: 02 77 00 00 00 } }", "could be a reset")]
    [InlineData(Nec, "actions: { mute: { send: 02 10 00 00 00 12 } }", "without the checksum")]
    [InlineData(Nec, "settings: { brightness: { range: [0, 70000] } }", "must fit")]
    [InlineData(Nec, "readings: { other: { query: 02 01 00 00 00, data: 1 } }", "no known query")]
    [InlineData(Nec, "readings: { other: { query: 00 88 00 00 00 } }", "which bytes")]
    [InlineData(Extron, "actions: { wipe: { send: <ESC>ZXXX, reply: Zpx } }", "erases or resets")]
    [InlineData(Extron, "actions: { wipe: { send: WZXXX|, reply: Zpx } }", "not one Extron command")]
    [InlineData(Extron, "readings: { other: { query: 1F, reply: 'Frz{}' } }", "cannot be a query")]
    [InlineData(Extron, "readings: { other: { query: V } }", "tagged 'reply'")]
    [InlineData(Extron, "settings: { freeze: { values: { off: '0', on: 1B1 } } }", "must be digits")]
    public void A_profile_that_could_do_harm_is_refused(string model, string entries, string cure)
    {
        using var folder = new VenueFolder().WithFile("profiles/own.yaml", $"model: own\nextends: {model}\n{entries}");

        Assert.Contains(cure, Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }
}
