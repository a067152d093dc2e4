using FleetControl.Domain.Devices;
using FleetControl.Simulator;

namespace FleetControl.Tests.Protocols;

/// <summary>The general rules, for the two families: quirks do no harm, and a profile can do none.</summary>
public sealed class ChristieAndBarcoRuleTests
{
    private const string Christie = "christie";
    private const string Barco = "barco-pulse";

    public static TheoryData<string, string> HarmlessFaults
    {
        get
        {
            const string Faults =
                "lower-case null-padding garbage no-lamp refuses-in-standby hangs-up resets unasked joined-replies "
                + "echo placeholders slow-to-report-power silent-after-power query-hangs";
            var rows = new TheoryData<string, string> { { Christie, "bare-errors" } };
            foreach (var fault in Faults.Split(' '))
            {
                rows.Add(Christie, fault);
                rows.Add(Barco, fault);
            }

            return rows;
        }
    }

    [Theory]
    [MemberData(nameof(HarmlessFaults))]
    public void A_quirk_causes_no_failure_and_no_repeated_write(string model, string faultName)
    {
        Assert.True(FaultNames.TryParse(faultName, out var fault));
        var device = new DeviceHarness(model, "power=off");
        device.Simulated.InjectFault(fault);

        Assert.Equal(Outcome.Applied, device.Apply("power=on input=displayport2 shutter=closed"));
        device.RunFor(TimeSpan.FromMinutes(2));

        Assert.Equal(3, device.Writes.Length);
        Assert.Equal("displayport2", device.Simulated.GetPanelValue("input"));
        Assert.Equal("ok", device.Status["diagnosis"]?.Text);
        Assert.Empty(device.History("offline"));
    }

    [Theory]
    [InlineData(Christie, "actions: { x: { send: def 111 } }", "factory reset")]
    [InlineData(Christie, "actions: { x: { send: 'SHU 1)(DEF 111' } }", "not a Christie command")]
    [InlineData(Christie, "settings: { x: { set: '{}', values: { a: DEF 111 } } }", "not a Christie command")]
    [InlineData(Christie, "settings: { x: { set: 'OSD {}', values: { a: '(DEF 111' } } }", "holds a bracket")]
    [InlineData(Christie, "readings: { x: { query: 'OSD?', else: PWR 0 } }", "is not a query")]
    [InlineData(Barco, "actions: { x: { send: system.resetall() } }", "resets or erases")]
    [InlineData(Barco, "settings: { x: { set: 'system.{}()', values: { a: reset } } }", "resets or erases")]
    [InlineData(Barco, "actions: { x: { send: statistics.laserruntime.value = 0 } }", "resets or erases")]
    [InlineData(Barco, "actions: { x: { send: 'ui.osd = 1}}{' } }", "not a Pulse command")]
    [InlineData(Barco, "readings: { x: { query: system.poweroff() } }", "not a Pulse query")]
    public void A_profile_that_could_do_harm_is_refused(string model, string entry, string message)
    {
        using var folder = new VenueFolder("id,model,link\nunit,own,COM3").WithFile(
            "profiles/own.yaml",
            $"model: own\nextends: {model}\n{entry}"
        );

        var problem = Assert.Single(folder.ReadProblems());

        Assert.Contains(message, problem, StringComparison.Ordinal);
    }

    [Fact]
    public void A_password_that_is_no_access_code_is_refused_and_not_quoted()
    {
        using var folder = new VenueFolder("id,model,link,password\nunit,barco-pulse,127.0.0.1,hunter-two");

        var problem = Assert.Single(folder.ReadProblems());

        Assert.Contains("access code", problem, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter-two", problem, StringComparison.Ordinal);
    }
}
