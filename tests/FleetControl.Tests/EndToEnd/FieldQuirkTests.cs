using System.Globalization;
using System.Net;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Each kind of fault, in every family that can have it, on real links.</summary>
public sealed class FieldQuirkTests
{
    /// <summary>For each model, an input that it does not begin with.</summary>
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
    public async Task A_quirk_whose_meaning_is_clear_causes_no_failure_and_no_repeated_write(string faultName)
    {
        Assert.True(FaultNames.TryParse(faultName, out var fault));

        // A scaler finds commands in any bytes, such as those of a client of a server that had its port before.
        await using var venue = new TestVenue
        {
            DeviceAddress = IPAddress.Parse(OperatingSystem.IsMacOS() ? "127.0.0.1" : "127.0.0.2"),
        };
        var models = AddModelsThatCanHave(venue, fault, "power=off");
        TimeSpan? delay = fault == Fault.IdleClose ? TimeSpan.FromMilliseconds(50) : null;
        foreach (var model in models)
        {
            venue[model].InjectFault(fault, delay);
        }

        await venue.StartAsync();

        await Task.WhenAll(models.Select(CheckAsync));

        async Task CheckAsync(string model)
        {
            var power = HasPowerSetting(model) ? "power=on" : "";
            var run = await venue.SetAsync(model, $"{power} input={Inputs[model]}");
            Assert.Equal(new DeviceOutcome(model, OutcomeState.Applied, null), run.Devices[0]);
            Assert.Equal(Inputs[model], venue[model].GetPanelValue("input"));

            var writesBeforePolls = venue.GetWrites(model);
            await venue.WaitForPollsAsync(model);
            Assert.Equal(writesBeforePolls, venue.GetWrites(model));
            Assert.DoesNotContain(await venue.GetHistoryAsync(model), entry => entry.Kind == "offline");
        }
    }

    [Theory]
    [InlineData("half-open")]
    [InlineData("late-reply")]
    public async Task A_missed_reply_reopens_the_link_and_is_never_taken_for_a_later_one(string faultName)
    {
        Assert.True(FaultNames.TryParse(faultName, out var fault));
        await using var venue = new TestVenue("gap: 0, timeout: 1s");
        var models = AddModelsThatCanHave(venue, fault, "power=on");
        TimeSpan? delay = fault == Fault.LateReply ? TimeSpan.FromMilliseconds(1400) : null;
        await venue.StartAsync();

        await Task.WhenAll(models.Select(CheckAsync));

        async Task CheckAsync(string model)
        {
            await venue.WaitForDeviceAsync(model, device => device.Observed.ContainsKey("input"));
            await venue.Simulation.InjectFaultAsync(model, fault, delay);
            await venue.SetAsync(model, $"input={Inputs[model]}");
            await venue.WaitUntilAppliedAsync(model);

            Assert.Equal(Inputs[model], venue[model].GetPanelValue("input"));
            var history = await venue.GetHistoryAsync(model);
            Assert.DoesNotContain(history, entry => entry.Kind is "power" or "rejected" or "drifted");
        }
    }

    [UnixFact]
    public async Task A_serial_adapter_that_died_unnoticed_is_reopened_by_name()
    {
        string[] models = [Models.D4000, Models.Rq35k, Models.Octo, Models.DigitalView];
        await using var venue = new TestVenue("gap: 0, timeout: 1s");
        foreach (var model in models)
        {
            venue.AddDevice(id: model, model, onSerialPort: true);
        }

        await venue.StartAsync();

        await Task.WhenAll(models.Select(CheckAsync));

        async Task CheckAsync(string model)
        {
            await venue.WaitForDeviceAsync(model, device => device.Online);
            await venue.Simulation.InjectFaultAsync(model, Fault.HalfOpen);
            await venue.SetAsync(model, $"input={Inputs[model]}");
            await venue.WaitUntilAppliedAsync(model);

            Assert.Equal(Inputs[model], venue[model].GetPanelValue("input"));
        }
    }

    [Fact]
    public async Task PJLink_keeps_its_connection_unless_asked_to_release_it()
    {
        await using var venue = new TestVenue()
            .AddDevice("keeps", Models.PjLink, password: "one")
            .AddDevice("releases", Models.PjLink, password: "two");
        var releasedLink = venue.Simulation.Lines[1].Link;
        venue.ReplaceInFile("devices.csv", releasedLink, $"{releasedLink}?connection=release");
        venue.ReplaceInFile("venue.yaml", "poll: 100ms", "poll: 600ms");
        await venue.StartAsync();

        await Eventually.True(() =>
            int.Parse(venue["releases"].GetPanelValue("connections"), CultureInfo.InvariantCulture) >= 3
        );

        Assert.Equal("1", venue["keeps"].GetPanelValue("connections"));
        var releasing = await venue.GetDeviceAsync("releases");
        Assert.True(releasing.Online);
    }

    [Fact]
    public async Task A_wrong_password_is_named_and_retried_when_an_operator_asks()
    {
        await using var venue = new TestVenue().AddDevice(
            "dome",
            Models.Rq35k,
            "power=on password=other",
            password: "right"
        );
        await venue.StartAsync();
        await venue.WaitForDeviceAsync("dome", device =>
            device.Reason is { } reason && reason.StartsWith("wrong password", StringComparison.Ordinal)
        );
        venue["dome"].SetPanelValue("password", "right");

        var retry = await venue.RunCommandAsync("retry dome");

        Assert.Equal(0, retry.ExitCode);
        Assert.Equal("1", venue["dome"].GetPanelValue("refused-logins"));
    }

    private static bool HasPowerSetting(string model) => model != Models.DiVentiX;

    /// <returns>The models that were added. Each device has the name of its model as its id.</returns>
    private static List<string> AddModelsThatCanHave(TestVenue venue, Fault fault, string power)
    {
        var added = new List<string>();
        foreach (var model in Inputs.Keys)
        {
            var sample = SimulatedModels.Create(
                model,
                model,
                null,
                venue.SimulationOptions,
                Models.GetLanAccess(model)
            );
            if (SimulatedModels.SupportsFault(sample, fault))
            {
                venue.AddDevice(id: model, model, HasPowerSetting(model) ? power : "");
                added.Add(model);
            }
        }

        Assert.NotEmpty(added);
        return added;
    }
}
