using System.Text.Json;

namespace FleetControl.Tests.Host;

public sealed class ProbeTests
{
    [Fact]
    public Task Every_model_is_told_apart_on_the_network_with_reads_only() =>
        ProbeAsync(onSerialPort: false, [.. FleetControl.Simulator.SimulatedModels.Names]);

    [UnixFact]
    public Task And_on_a_serial_port() =>
        ProbeAsync(onSerialPort: true, Models.D4000, Models.Rz570, Models.VScale, Models.DigitalView);

    /// <summary>A pseudo-terminal carries any speed, so the board is found at the first that is tried.</summary>
    [UnixFact]
    public async Task A_slow_board_is_asked_at_its_own_speed_first_whatever_speed_is_named()
    {
        await using var rig = new TestVenue().Add("board", Models.DigitalView, onSerialPort: true);

        var probe = await TestVenue.RunCliAsync(
            "probe",
            $"{rig.Simulation.Lines[0].Link.Split('?')[0]}?baud=19200",
            "--json",
            "--timeout",
            "10s"
        );

        Assert.EndsWith(
            "baud=2400",
            JsonElement.Parse(probe.Out).GetProperty("link").GetString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task No_password_is_tried()
    {
        await using var rig = new TestVenue().Add("dome", Models.Rq35k, password: "secret");

        var probe = await TestVenue.RunCliAsync("probe", rig.Simulation.Lines[0].Link);

        Assert.Contains("It asks for a password.", probe.Out, StringComparison.Ordinal);
        Assert.Equal("0", rig["dome"].Get("refused-logins"));
    }

    [Fact]
    public async Task Profiles_show_ranges_acceptability_and_what_is_unconfirmed() =>
        Assert.Matches(
            @"display-lines +setting +300 to 1200; refused in security, standby, no-signal, freeze; only on rgb1 or rgb2; .*\[unconfirmed: query, query-refused\]",
            (await TestVenue.RunCliAsync("profiles", Models.D4000)).Out
        );

    private static async Task ProbeAsync(bool onSerialPort, params string[] models)
    {
        await using var rig = new TestVenue();
        Array.ForEach(models, model => rig.Add(model, model, onSerialPort: onSerialPort));

        await Task.WhenAll(
            rig.Simulation.Lines.Select(async line =>
            {
                var probe = await TestVenue.RunCliAsync("probe", line.Link, "--json", "--timeout", "3s");

                Assert.Equal(line.Devices[0].Model, JsonElement.Parse(probe.Out).GetProperty("model").GetString());

                // An F300 does not know the addressed form of its own query, and refuses it.
                Assert.DoesNotContain(line.Devices[0].Received, command =>
                    command.IsWrite && command.Text != "ADZZ;QPW"
                );
            })
        );
    }
}
