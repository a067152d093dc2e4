namespace FleetControl.Simulator.Tests.Faults;

/// <summary>Faults that end, refuse or abandon a connection.</summary>
public sealed class ConnectionFaultTests
{
    private readonly Bench _bench = new(Bench.VScale);

    [Theory]
    [InlineData("hangs-up")]
    [InlineData("resets")]
    public void The_connection_ends_after_one_reply(string fault)
    {
        _bench.WithFault(fault);

        Assert.Equal("DEV33\r\n", _bench.Exchange("?1Z"));
        Assert.False(_bench.Bus.IsConnected);
        Assert.Equal("FRZ0\r\n", _bench.ExchangeOnNewConnection("Z"));
    }

    [Fact]
    public void Idle_close_reaches_a_connection_that_is_already_open()
    {
        _bench.Connect();
        _bench.WithFault("idle-close").AdvanceSeconds(0.9);
        Assert.True(_bench.Bus.IsConnected);
        _bench.AdvanceSeconds(0.1);
        Assert.False(_bench.Bus.IsConnected);
    }

    [Fact]
    public void A_half_open_connection_looks_alive_and_a_new_one_works()
    {
        _bench.Connect();
        _bench.WithFault("half-open");

        Assert.Equal("", _bench.Exchange("1Z"));
        Assert.True(_bench.Bus.IsConnected);
        Assert.Equal("FRZ0\r\n", _bench.ExchangeOnNewConnection("Z"));
    }

    [Fact]
    public void One_connection_holds_a_reset_socket_for_a_while()
    {
        _bench.WithFault("one-connection").Connect();
        Assert.Equal("DEV33\r\n", _bench.ExchangeOnNewConnection("?"));

        _bench.Bus.Disconnect(reset: true);
        Assert.Equal("", _bench.ExchangeOnNewConnection("?"));
        Assert.False(_bench.Bus.IsConnected);
        _bench.AdvanceSeconds(10);
        Assert.Equal("DEV33\r\n", _bench.ExchangeOnNewConnection("?"));
    }

    [Fact]
    public void A_lan_port_refuses_connections_during_a_power_cut()
    {
        var bench = new Bench(Bench.PjLink).WithFault("power-cut");

        bench.Connect();
        Assert.False(bench.Bus.IsConnected);

        bench.Device.ClearFault(Fault.PowerCut);
        Assert.Equal("PJLINK 0\r", bench.Connect());
    }
}
