using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Verification;
using FleetControl.Links;
using FleetControl.Protocols.Probing;
using FleetControl.Protocols.Sony;
using FleetControl.Simulator;
using FleetControl.Tests.Domain.Devices;
using FleetControl.Tests.Verification;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Protocols;

/// <summary>The Epson and Sony drivers with all that is behind them, against the simulator.</summary>
public sealed class EpsonAndSonyVenueTests
{
    private const string Epson = "epson";
    private const string Sony = "sony-adcp";
    private const string Password = "hunter-two";

    [Theory]
    [InlineData(Epson)]
    [InlineData(Sony)]
    public async Task A_scene_reaches_it_through_its_login_and_verify_understands_every_query(string model)
    {
        await using var venue = new TestVenue().AddDevice("unit", model, "power=off", password: Password);
        venue.Folder.WithFile(
            "scenes.yaml",
            "show:\n  targets: [{ select: unit, set: { power: on, input: hdbaset, shutter: closed } }]"
        );
        await venue.StartAsync();

        var run = await venue.PostAsync("scenes/show/recall?wait=60");
        var verify = await venue.RunCommandAsync($"verify unit --out {venue.Folder["saved.json"]}");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal("hdbaset", venue["unit"].GetPanelValue("input"));
        Assert.Equal("closed", venue["unit"].GetPanelValue("shutter"));
        Assert.True(verify.ExitCode == 0, verify.Out + verify.Error);
        var text = await File.ReadAllTextAsync(venue.Folder["saved.json"]);
        var saved = ConversationFile.Read(text);
        Assert.DoesNotContain(Password, text, StringComparison.Ordinal);
        Assert.All(saved.Queries, query => Assert.Equal(Verdict.Understood, query.Verdict));
        Assert.DoesNotContain(saved.Queries, query => query.Withheld);
        Assert.Empty(await ConversationReplay.FindDifferencesAsync(saved));
    }

    [UnixFact]
    public async Task A_Sony_is_found_and_driven_on_a_serial_port()
    {
        await using var venue = new TestVenue().AddDevice("unit", Sony, onSerialPort: true);
        using (
            var channel = new LinkChannel(GetSerialLink(venue), TimeProvider.System) { Timeout = Eventually.Timeout }
        )
        {
            // What the other families' probes leave on the line.
            await channel.OpenAsync();
            await channel.SendAsync("?\r"u8.ToArray());
            var found = await new AdcpSerialProbe().IdentifyAsync(new Prober(channel, []), address: null);
            Assert.Equal(Sony, found?.Model);
        }

        await venue.StartAsync();
        var run = await venue.SetAsync("unit", "shutter=closed");

        Assert.Equal(RunState.Done, run.State);
        Assert.Equal(["blank \"on\""], venue.GetWrites("unit"));

        static LinkAddress.Serial GetSerialLink(TestVenue venue) =>
            new(new Uri(venue.Simulation.Lines[0].Link).AbsolutePath, 38400, SerialParity.Even);
    }

    [UnixFact]
    public async Task On_a_serial_line_an_Epson_is_warming_until_its_colon_and_is_sent_nothing_meanwhile()
    {
        var clock = new FakeTimeProvider();
        await using var venue = new TestVenue("timeout: 3s") { SimulationOptions = new() { Clock = clock } }.AddDevice(
            "unit",
            Epson,
            "power=off",
            onSerialPort: true
        );
        await venue.StartAsync();

        await venue.SetAsync("unit", "power=on shutter=closed", wait: 0);
        await venue.WaitForDeviceAsync("unit", device =>
            device.Observed.GetValueOrDefault("power").ToString() == "warming"
        );
        Assert.Equal("PWR ON", venue["unit"].ReceivedCommands[^1].Text);

        clock.Advance(TimeSpan.FromSeconds(30));
        await venue.WaitUntilAppliedAsync("unit");
        Assert.Equal(["PWR ON", "MUTE ON"], venue.GetWrites("unit"));
    }

    [Theory]
    [InlineData(Epson, "PWR ON", "PWR OFF")]
    [InlineData(Sony, "power \"on\"", "power \"off\"")]
    public void A_whole_power_cycle_takes_one_command_each_way(string model, string powerOn, string powerOff)
    {
        var projector = new DeviceHarness(model, "power=off");

        Assert.Equal(Outcome.Applied, projector.Apply("power=on"));
        Assert.Equal(Outcome.Applied, projector.Apply("power=off"));

        Assert.Equal([powerOn, powerOff], projector.Writes);
    }

    [Theory]
    [InlineData(Epson)]
    [InlineData(Sony)]
    public void A_cue_gets_through_each_harmless_fault(string model)
    {
        Fault[] faults =
        [
            Fault.Garbage,
            Fault.LowerCase,
            Fault.NullPadding,
            Fault.HangsUp,
            Fault.Resets,
            Fault.Unasked,
            Fault.JoinedReplies,
            Fault.Echo,
            Fault.NoLamp,
            Fault.Placeholders,
            Fault.RefusesInStandby,
            Fault.SlowToReportPower,
            Fault.SilentAfterPower,
            Fault.QueryHangs,
            Fault.LoginExpires,
        ];

        Assert.All(faults.Where(new DeviceHarness(model).Simulated.SupportsFault), fault =>
        {
            var projector = new DeviceHarness(model, "power=off", spec => spec with { Password = new(Password) });
            projector.Simulated.InjectFault(fault);

            Assert.Equal(Outcome.Applied, projector.Apply("power=on input=hdbaset shutter=closed"));
            Assert.Equal("closed", projector.Simulated.GetPanelValue("shutter"));
        });
    }

    [Theory]
    [InlineData(Epson, "Overheat")]
    [InlineData(Epson, "Failure")]
    [InlineData(Sony, "Overheat")]
    [InlineData(Sony, "Failure")]
    public void A_broken_projector_is_a_fault_until_it_is_mended(string model, string fault)
    {
        var projector = new DeviceHarness(model, "power=on");

        projector.Simulated.InjectFault(Enum.Parse<Fault>(fault));
        projector.RunFor(TimeSpan.FromSeconds(70));
        Assert.Equal(Severity.Fault, projector.Evaluate(AlertKind.Fault)?.Severity);

        projector.Simulated.ClearFault(Enum.Parse<Fault>(fault));
        projector.RunFor(TimeSpan.FromSeconds(70));
        Assert.Null(projector.Evaluate(AlertKind.Fault));
    }

    [Theory]
    [InlineData(Epson, "actions: { wipe: { send: ERASELP 00 } }", "erases a memory")]
    [InlineData(Epson, "settings: { mode: { set: '{}', values: { a: INITALL } } }", "resets the projector")]
    [InlineData(Epson, "readings: { odd: { query: PWR OFF } }", "is not an ESC/VP21 query")]
    [InlineData(Sony, "actions: { wipe: { send: all_reset } }", "looks like a reset")]
    [InlineData(Sony, "readings: { diagnosis: { warnings: 'power \"off\"' } }", "is not an ADCP query")]
    public async Task A_profile_that_could_do_harm_is_refused(string model, string entries, string message)
    {
        using var folder = new VenueFolder("id,model,link\nunit,own,tcp://127.0.0.1:1");
        folder.WithFile("profiles/own.yaml", $"model: own\nextends: {model}\n{entries}");

        var check = await TestVenue.RunCliAsync("check", "--venue", folder.Path);

        Assert.NotEqual(0, check.ExitCode);
        Assert.Contains(message, check.Out + check.Error, StringComparison.Ordinal);
    }
}
