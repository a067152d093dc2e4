using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using FleetControl.Simulator;

namespace FleetControl.Tests.Host;

/// <summary>The commands that tell what a device is: <c>probe</c> and <c>profiles</c>.</summary>
public sealed class ProbeTests
{
    [Fact]
    public Task Every_model_is_told_apart_on_the_network_with_reads_only() =>
        AssertEachIsFoundWithReadsOnlyAsync(onSerialPort: false, [.. SimulatedModels.Names]);

    [UnixFact]
    public Task Every_serial_family_is_told_apart_on_a_serial_port_with_reads_only() =>
        AssertEachIsFoundWithReadsOnlyAsync(
            onSerialPort: true,
            [Models.D4000, Models.Rz570, Models.VScale, Models.DigitalView]
        );

    /// <summary>A pseudo-terminal carries any speed, so the board is found at the first that is tried.</summary>
    [UnixFact]
    public async Task A_slow_board_is_asked_at_its_own_speed_first_whatever_speed_is_named()
    {
        await using var venue = new TestVenue().AddDevice("board", Models.DigitalView, onSerialPort: true);
        var port = venue.Simulation.Lines[0].Link.Split('?')[0];

        var probe = await TestVenue.RunCliAsync("probe", $"{port}?baud=19200", "--json", "--timeout", "10s");

        var link = JsonElement.Parse(probe.Out).GetProperty("link").GetString();
        Assert.EndsWith("baud=2400", link, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_silent_device_has_time_to_greet_and_is_then_sent_each_query_in_the_safe_order()
    {
        var sent = await ProbeSilentDeviceAsync();

        const string Barco =
            """{"jsonrpc":"2.0","method":"property.get","params":{"property":"system.modelname"},"id":"probe"}""";
        const string Nec = "\0\u0085\0\0\u0001\u0004\u008A";
        string[] shortQueries = ["", "\u00C8?", "?", "N", "\u0002ADZZ;QPW\u0003", "\u0002QPW\u0003"];
        string[] longQueries = [Barco, "(PNG?)", "\r", Nec, "power_status ?\r\n", "\r*pow=?#\r", "~00124 1\r"];
        string[] queriesOfOtherPorts = ["ESC/VP.net\u0010\u0003\0\0\0\0"];
        Assert.Equal([.. shortQueries, .. longQueries, .. queriesOfOtherPorts], sent, StringComparer.Ordinal);
    }

    [Fact]
    public async Task The_digits_of_an_address_are_sent_only_after_every_other_query()
    {
        var sent = await ProbeSilentDeviceAsync("--address", "7");

        Assert.Equal(["", "\u00C8?", "?", "N", "\u0002AD07;QPW\u0003"], sent, StringComparer.Ordinal);
    }

    [Fact]
    public async Task A_probe_tries_no_password()
    {
        await using var venue = new TestVenue().AddDevice("dome", Models.Rq35k, password: "secret");

        var probe = await TestVenue.RunCliAsync("probe", venue.Simulation.Lines[0].Link);

        Assert.Contains("It asks for a password.", probe.Out, StringComparison.Ordinal);
        Assert.Equal("0", venue["dome"].GetPanelValue("refused-logins"));
    }

    [Fact]
    public async Task Profiles_show_ranges_acceptability_and_what_is_unconfirmed()
    {
        var profiles = await TestVenue.RunCliAsync("profiles", Models.D4000);

        Assert.Matches(
            "display-lines +setting +300 to 1200; refused in security, standby, no-signal, freeze; "
                + @"only on rgb1 or rgb2; .*\[unconfirmed: query, query-refused\]",
            profiles.Out
        );
    }

    private static async Task AssertEachIsFoundWithReadsOnlyAsync(bool onSerialPort, string[] models)
    {
        await using var venue = new TestVenue();
        foreach (var model in models)
        {
            venue.AddDevice(model, model, onSerialPort: onSerialPort);
        }

        Assert.Equal(models.Length, venue.Simulation.Lines.Count);
        await Task.WhenAll(venue.Simulation.Lines.Select(AssertIsFoundWithReadsOnlyAsync));
    }

    private static async Task AssertIsFoundWithReadsOnlyAsync(SimulatedLine line)
    {
        var device = line.Devices[0];

        var probe = await TestVenue.RunCliAsync("probe", line.Link, "--json", "--timeout", "3s");

        Assert.Equal(device.Model, JsonElement.Parse(probe.Out).GetProperty("model").GetString());

        // An F300 does not know the addressed form of its own query, and refuses it.
        Assert.DoesNotContain(device.ReceivedCommands, command => command.IsWrite && command.Text != "ADZZ;QPW");
    }

    /// <returns>What was sent on each connection. Every time-out ends one.</returns>
    private static async Task<List<string>> ProbeSilentDeviceAsync(params string[] options)
    {
        using var listener = new TcpListener(IPAddress.Loopback, port: 0);
        listener.Start();

        await TestVenue.RunCliAsync(["probe", $"tcp://{listener.LocalEndpoint}", "--timeout", "300ms", .. options]);

        var sent = new List<string>();
        while (listener.Pending())
        {
            using var connection = await listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(connection.GetStream(), Encoding.Latin1);
            sent.Add(await reader.ReadToEndAsync());
        }

        return sent;
    }
}
