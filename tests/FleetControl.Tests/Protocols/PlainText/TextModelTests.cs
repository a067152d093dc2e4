using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Simulator;
using FleetControl.Tests.Domain.Devices;

namespace FleetControl.Tests.Protocols.PlainText;

/// <summary>The BenQ and Optoma profiles against their simulators.</summary>
public sealed class TextModelTests
{
    private const string Show = "power=on input=hdmi2 shutter=closed";

    private const string Scenes = """
        show:
          targets:
            - select: all
              set: { power: on, input: hdmi1, shutter: closed }
        """;

    private static readonly string[] TextModels = ["benq", "optoma"];

    private static readonly Fault[] Quirks =
    [
        Fault.Garbage,
        Fault.LowerCase,
        Fault.NullPadding,
        Fault.RefusesInStandby,
        Fault.SlowToReportPower,
        Fault.SilentAfterPower,
        Fault.HangsUp,
        Fault.Unasked,
        Fault.JoinedReplies,
        Fault.Placeholders,
        Fault.Echo,
        Fault.QueryHangs,
    ];

    public static TheoryData<string, string> ModelsAndQuirks
    {
        get
        {
            var cases = new TheoryData<string, string>();
            foreach (var model in TextModels)
            {
                foreach (var quirk in Quirks)
                {
                    cases.Add(model, quirk.ToString());
                }
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(ModelsAndQuirks))]
    public void A_scene_is_reached_from_standby_with_one_power_command(string model, string quirk)
    {
        var device = new DeviceHarness(model);
        device.Simulated.InjectFault(Enum.Parse<Fault>(quirk));

        Assert.Equal(Outcome.Applied, device.Apply(Show));

        Assert.Equal("hdmi2", device.Simulated.GetPanelValue("input"));
        Assert.Equal("closed", device.Simulated.GetPanelValue("shutter"));
        Assert.Single(device.Writes, write => write is "*pow=on#" or "00 1");
    }

    [Fact]
    public void A_benq_that_neither_prompts_nor_echoes_nor_ends_its_lines_reaches_a_scene() =>
        Assert.Equal(Outcome.Applied, new DeviceHarness("benq", "port=lan").Apply(Show));

    [Theory]
    [InlineData("benq")]
    [InlineData("optoma")]
    public void Cooling_down_is_no_trouble(string model)
    {
        var device = new DeviceHarness(model, "power=on");

        Assert.Equal(Outcome.Applied, device.Apply("power=off"));

        Assert.DoesNotContain(device.Statuses, status => status.Trouble is not null);
    }

    [Fact]
    public void An_optoma_that_has_announced_overheating_has_a_fault_even_after_an_outage()
    {
        var device = new DeviceHarness("optoma", "power=on");
        device.Simulated.InjectFault(Fault.Overheat);
        device.RunFor(TimeSpan.FromSeconds(10));

        device.Blip();
        device.RunFor(TimeSpan.FromSeconds(30));

        var fault = new HealthFinding(Severity.Fault, "reports overheating (INFO7)");
        Assert.Equal(fault, device.Evaluate(AlertKind.Fault));
    }

    [Fact]
    public void An_optoma_without_a_signal_is_sent_its_input_once()
    {
        var device = new DeviceHarness("optoma", "power=on signal=absent");

        device.Submit("input=hdmi2");
        device.RunFor(TimeSpan.FromMinutes(5));

        Assert.Equal(["12 15"], device.Writes);
        Assert.Equal("absent", device.Status["signal"]?.Text);
    }

    [Fact]
    public async Task Both_take_a_scene_and_pass_verification_on_real_sockets()
    {
        await using var venue = new TestVenue();
        venue.Folder.WithFile("scenes.yaml", Scenes);
        await venue.AddDevice("benq", "benq", "power=off").AddDevice("optoma", "optoma", "power=off").StartAsync();

        var recall = await venue.RunCommandAsync("recall show");

        Assert.True(recall.ExitCode == 0, recall.Out + recall.Error);
        foreach (var id in TextModels)
        {
            await venue.WaitUntilAppliedAsync(id);
            Assert.Equal("hdmi1", venue[id].GetPanelValue("input"));
            await TextAssert.UnderstandsEveryQueryAsync(venue, id);
        }
    }
}
