namespace FleetControl.Simulator.Tests.Faults;

/// <summary>The faults from field reports that PJLink projectors and scalers act out, as wire conversations.</summary>
public sealed class PjLinkAndScalerFaultTests
{
    private const string Digest = "5d8409bc1c3fa39749434aa3a5c38682";

    [Theory]
    [InlineData(Bench.PjLink, "failure", "%1POWR ?\r", "%1POWR=ERR4\r")]
    [InlineData(Bench.PjLink, "bare-errors", "%1CLSS ?\r", "ERR1\r\n")]
    [InlineData(Bench.PjLink, "bare-errors", "%1POWR 7\r", "ERR2\r\n")]
    [InlineData(Bench.PjLink, "placeholders", "%2SNUM ?\r", "%2SNUM=--------\r")]
    [InlineData(Bench.VScale, "placeholders", "IL", "ILD---\r\n")]
    [InlineData(Bench.Board, "placeholders", "\u00b7", "\u00b7---")]
    public void A_fault_changes_the_answer(string model, string fault, string command, string answer)
    {
        var bench = Bench.PoweredOn(model).With("signal", "absent").WithFault(fault);

        Assert.Equal(answer, bench.ExchangeOnNewConnection(command));
    }

    [Fact]
    public void A_login_expires_once_and_the_connection_is_closed()
    {
        var bench = LoggedIn("login-expires");

        Assert.Equal("PJLINK ERRA\r", bench.Exchange("%1POWR ?\r"));
        Assert.False(bench.Bus.IsConnected);
        Assert.Equal("%1POWR=0\r", bench.ExchangeOnNewConnection($"{Digest}%1POWR ?\r"));
        Assert.Equal("%1POWR=0\r", bench.Exchange("%1POWR ?\r"));
    }

    [Fact]
    public void A_device_that_wants_the_digest_every_time_refuses_a_command_without_it()
    {
        var bench = LoggedIn("digest-every-command");

        Assert.Equal("%1POWR=0\r", bench.Exchange($"{Digest}%1POWR ?\r"));
        Assert.Equal("PJLINK ERRA\r", bench.Exchange("%1POWR ?\r"));
    }

    private static Bench LoggedIn(string fault)
    {
        var bench = new Bench(Bench.PjLink).With("password", "JBMIAProjectorLink").With("challenge", "498e4a67");
        bench.WithFault(fault).ExchangeOnNewConnection($"{Digest}%1POWR ?\r");
        return bench;
    }
}
