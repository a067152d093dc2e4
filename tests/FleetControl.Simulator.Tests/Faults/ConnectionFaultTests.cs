namespace FleetControl.Simulator.Tests.Faults;

public sealed class ConnectionFaultTests
{
    private readonly Bench _bench = new(Bench.VScale);

    [Theory]
    [InlineData("hangs-up")]
    [InlineData("resets")]
    public void The_connection_ends_after_one_reply(string fault) =>
        Assert.Equal(
            ("DEV33\r\n", false, "FRZ0\r\n"),
            (_bench.Broken(fault).Say("?1Z"), _bench.Bus.IsConnected, _bench.Call("Z"))
        );

    [Fact]
    public void Idle_close_reaches_a_connection_that_is_already_open()
    {
        _bench.Connect();
        _bench.Broken("idle-close").Advance(0.9);
        Assert.True(_bench.Bus.IsConnected);
        _bench.Advance(0.1);
        Assert.False(_bench.Bus.IsConnected);
    }

    [Fact]
    public void A_half_open_connection_looks_alive_and_a_new_one_works()
    {
        _bench.Connect();

        Assert.Equal(
            ("", true, "FRZ0\r\n"),
            (_bench.Broken("half-open").Say("1Z"), _bench.Bus.IsConnected, _bench.Call("Z"))
        );
    }

    [Fact]
    public void One_connection_holds_a_reset_socket_for_a_while()
    {
        _bench.Broken("one-connection").Connect();
        Assert.Equal("DEV33\r\n", _bench.Call("?"));

        _bench.Bus.Disconnect(reset: true);
        Assert.Equal(("", false), (_bench.Call("?"), _bench.Bus.IsConnected));
        _bench.Advance(10);
        Assert.Equal("DEV33\r\n", _bench.Call("?"));
    }
}
