using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Each kind of fault, in every family that can have it, on real links.</summary>
public sealed class FieldQuirkTests
{
    private static readonly Dictionary<string, string> Inputs = new()
    {
        [Models.D4000] = "dvi",
        [Models.F300] = "dvi",
        [Models.Rq35k] = "hdmi2",
        [Models.PjLink] = "32",
        [Models.VScale] = "2",
        [Models.DiVentiX] = "2",
        [Models.Octo] = "2",
        [Models.DigitalView] = "video",
    };

    public static TheoryData<string> HarmlessFaults =>
        [
            "lower-case",
            "null-padding",
            "garbage",
            "lamp-without-flag",
            "no-lamp",
            "refuses-in-standby",
            "one-connection",
            "hangs-up",
            "resets",
            "idle-close",
            "unasked",
            "split-replies",
            "joined-replies",
        ];

    [Theory]
    [MemberData(nameof(HarmlessFaults))]
    public async Task A_quirk_whose_meaning_is_clear_changes_nothing(string name)
    {
        Assert.True(FaultNames.TryParse(name, out var fault));
        await using var rig = new TestVenue();
        var models = Add(rig, fault, "power=off");
        models.ForEach(model =>
            rig[model].Break(fault, fault == Fault.IdleClose ? TimeSpan.FromMilliseconds(50) : null)
        );
        await rig.StartAsync();

        await Task.WhenAll(
            models.Select(async model =>
            {
                var run = await rig.SetAsync(
                    model,
                    $"{(model == Models.DiVentiX ? "" : "power=on")} input={Inputs[model]}"
                );
                Assert.Equal(new DeviceOutcome(model, OutcomeState.Applied, null), run.Devices[0]);
                Assert.Equal(Inputs[model], rig[model].Get("input"));

                var writes = rig.Writes(model);
                await rig.PollsAsync(model);
                Assert.Equal(writes, rig.Writes(model));
                Assert.DoesNotContain(await rig.GetAsync<List<HistoryEntryDto>>($"devices/{model}/history"), entry =>
                    entry.Kind == "offline"
                );
            })
        );
    }

    [Theory]
    [InlineData("half-open")]
    [InlineData("late-reply")]
    public async Task A_missed_reply_reopens_the_link_and_is_never_taken_for_a_later_one(string name)
    {
        Assert.True(FaultNames.TryParse(name, out var fault));
        await using var rig = new TestVenue("gap: 0, timeout: 1s");
        var models = Add(rig, fault, "power=on");
        await rig.StartAsync();

        await Task.WhenAll(
            models.Select(async model =>
            {
                await rig.UntilAsync(model, device => device.Observed.ContainsKey("input"));
                await rig.Simulation.BreakAsync(
                    model,
                    fault,
                    fault == Fault.LateReply ? TimeSpan.FromMilliseconds(1400) : null
                );
                await rig.SetAsync(model, $"input={Inputs[model]}");
                await rig.UntilAppliedAsync(model);

                Assert.Equal(Inputs[model], rig[model].Get("input"));
                Assert.DoesNotContain(await rig.GetAsync<List<HistoryEntryDto>>($"devices/{model}/history"), entry =>
                    entry.Kind is "power" or "rejected" or "drifted"
                );
            })
        );
    }

    [UnixFact]
    public async Task A_serial_adapter_that_died_unnoticed_is_reopened_by_name()
    {
        string[] models = [Models.D4000, Models.Rq35k, Models.Octo, Models.DigitalView];
        await using var rig = new TestVenue("gap: 0, timeout: 1s");
        Array.ForEach(models, model => rig.Add(model, model, onSerialPort: true));
        await rig.StartAsync();

        await Task.WhenAll(
            models.Select(async model =>
            {
                await rig.UntilAsync(model, device => device.Online);
                await rig.Simulation.BreakAsync(model, Fault.HalfOpen);
                await rig.SetAsync(model, $"input={Inputs[model]}");
                await rig.UntilAppliedAsync(model);

                Assert.Equal(Inputs[model], rig[model].Get("input"));
            })
        );
    }

    [Fact]
    public async Task PJLink_keeps_its_connection_unless_asked_to_release_it()
    {
        await using var rig = new TestVenue()
            .Add("keeps", Models.PjLink, password: "one")
            .Add("releases", Models.PjLink, password: "two");
        rig.Edit("devices.csv", rig.Simulation.Lines[1].Link, rig.Simulation.Lines[1].Link + "?connection=release")
            .Edit("venue.yaml", "100ms", "600ms");
        await rig.StartAsync();

        await Eventually.True(() => rig["releases"].Get("connections") is not ("0" or "1" or "2"));

        Assert.Equal("1", rig["keeps"].Get("connections"));
        Assert.True((await rig.DeviceAsync("releases")).Online);
    }

    [Fact]
    public async Task A_wrong_password_is_named_and_retried_when_an_operator_asks()
    {
        await using var rig = await new TestVenue()
            .Add("dome", Models.Rq35k, "power=on password=other", password: "right")
            .StartAsync();
        await rig.UntilAsync("dome", device =>
            device.Reason?.StartsWith("wrong password", StringComparison.Ordinal) == true
        );
        rig["dome"].Set("password", "right");

        Assert.Equal(0, (await rig.CliAsync("retry dome")).ExitCode);
        Assert.Equal("1", rig["dome"].Get("refused-logins"));
    }

    private static List<string> Add(TestVenue rig, Fault fault, string panel)
    {
        var models = Inputs
            .Keys.Where(model =>
                SimulatedModels.CanHave(
                    SimulatedModels.Create(model, model, null, rig.Options, Models.Lan(model)),
                    fault
                )
            )
            .ToList();
        models.ForEach(model => rig.Add(model, model, model == Models.DiVentiX ? "" : panel));
        Assert.NotEmpty(models);
        return models;
    }
}
