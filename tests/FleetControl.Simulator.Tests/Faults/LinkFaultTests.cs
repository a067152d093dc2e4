using System.Net.Sockets;

namespace FleetControl.Simulator.Tests.Faults;

/// <summary>A link that echoes, a busy serial server, and a port that closes in standby.</summary>
public sealed class LinkFaultTests
{
    private const string Busy = "Port already in use\r\n";

    [Theory]
    [InlineData(Bench.PjLink, "%1POWR ?\r", "%1POWR ?\r%1POWR=1\r")]
    [InlineData(Bench.F300, "\u0002QPW\u0003", "\u0002QPW\u0003\u0002001\u0003")]
    [InlineData(Bench.VScale, "1Z", "1ZFRZ1\r\n")]
    [InlineData(Bench.Board, "\u00C8?", "\u00C8?\u00C8?1")]
    public void The_echo_comes_ahead_of_the_reply(string model, string command, string received) =>
        Assert.Equal(received, Bench.PoweredOn(model).WithFault("echo").Exchange(command));

    [Fact]
    public void The_link_echoes_when_the_device_is_silent() =>
        Assert.Equal("sS", new Bench(Bench.VScale).WithFault("echo").WithFault("silent").Exchange("sS"));

    [Theory]
    [InlineData(Bench.PjLink)]
    [InlineData(Bench.F300)]
    [InlineData(Bench.VScale)]
    [InlineData(Bench.Board)]
    public void A_busy_port_says_so_and_hangs_up(string model)
    {
        var bench = new Bench(model).WithFault("port-busy");

        Assert.Equal(Busy, bench.Connect());
        Assert.False(bench.Bus.IsConnected);
    }

    [Fact]
    public void A_port_that_becomes_busy_ends_its_connection()
    {
        var bench = new Bench(Bench.VScale);
        bench.Connect();

        bench.WithFault("port-busy");

        Assert.False(bench.Bus.IsConnected);
    }

    [Fact]
    public async Task A_busy_port_says_so_and_hangs_up_on_a_socket()
    {
        var bench = new Bench(Bench.F300).WithFault("port-busy");
        await using var line = CreateTcpLine(bench);
        using var client = LineClient.Connect(line);

        await client.ExpectRawAsync(Busy);
        await Assert.ThrowsAsync<EndOfStreamException>(() => client.ReadAsync(1));
    }

    [Theory]
    [InlineData(Bench.PjLink, "%1POWR 0\r")]
    [InlineData(Bench.F300, "\u0002POF\u0003")]
    [InlineData(Bench.VScale, "1sS")]
    [InlineData(Bench.Board, "\u00C80")]
    public void The_port_is_closed_from_four_seconds_after_a_power_off_until_a_power_on(string model, string powerOff)
    {
        var bench = Bench.PoweredOn(model).WithFault("leaves-network-in-standby");
        bench.Exchange(powerOff);

        bench.AdvanceSeconds(3.9);
        Assert.True(bench.Bus.IsConnected);
        bench.AdvanceSeconds(0.1);
        Assert.False(bench.Bus.IsConnected);
        Assert.False(bench.Bus.IsListening);
        bench.With("power", "on");
        Assert.True(bench.Bus.IsListening);
    }

    [Fact]
    public void A_device_that_is_switched_on_again_in_time_stays_on_the_network()
    {
        var bench = new Bench(Bench.VScale).WithFault("leaves-network-in-standby");

        bench.Exchange("1sS0sS");
        bench.AdvanceSeconds(5);

        Assert.True(bench.Bus.IsConnected);
    }

    [Fact]
    public async Task A_socket_is_refused_in_standby_until_the_device_is_mended()
    {
        var bench = Bench.PoweredOn(Bench.PjLink).WithFault("leaves-network-in-standby");
        await using var line = CreateTcpLine(bench);

        bench.With("power", "off").AdvanceSeconds(4);
        var refusal = Assert.ThrowsAny<SocketException>(() => LineClient.Connect(line));
        Assert.Equal(SocketError.ConnectionRefused, refusal.SocketErrorCode);

        bench.Device.ClearFault(Fault.LeavesNetworkInStandby);
        using var client = LineClient.Connect(line);
        await client.ExpectRawAsync("PJLINK 0\r");
    }

    [UnixFact]
    public async Task A_serial_cable_carries_these_faults_without_hanging_up()
    {
        var bench = new Bench(Bench.VScale).WithFault("echo").WithFault("query-hangs");
        var path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        var options = new SimulationOptions { Clock = bench.Clock };
        await using var line = SimulatedLine.CreateOnPseudoTerminal([bench.Device], options, path);
        using var client = LineClient.Connect(line);

        client.SendRaw("xU");
        await client.ExpectRawAsync("xU");
        client.SendRaw("Z");
        await client.ExpectRawAsync("ZFRZ0\r\n");

        bench.WithFault("port-busy");
        client.SendRaw("Z");
        await client.ExpectRawAsync(Busy);
    }

    private static SimulatedLine CreateTcpLine(Bench bench) =>
        SimulatedLine.CreateOnTcp([bench.Device], new SimulationOptions { Clock = bench.Clock });
}
