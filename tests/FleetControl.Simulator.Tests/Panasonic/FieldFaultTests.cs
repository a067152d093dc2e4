namespace FleetControl.Simulator.Tests.Panasonic;

/// <summary>The header that the vendor's tool uses, and the faults that field reports describe.</summary>
public sealed class FieldFaultTests
{
    private const string Digest = "DBDD2DABD3D4D68C5DD970EC0C29FA64";

    // The requests are those of npm's ntcontrol-connection.
    [Fact]
    public void Header_20_is_repeated_and_keeps_the_connection_open()
    {
        var bench = Protected();
        bench.Connect();

        Assert.Equal("20RQ35K\r", bench.Exchange($"{Digest}20ADZZ;QID\r"));
        Assert.Equal("20PON\r", bench.Exchange($"{Digest}20ADZZ;PON\r"));
        Assert.True(bench.Bus.IsConnected);
    }

    [Fact]
    public void A_binary_command_is_unknown_and_is_no_wrong_password() =>
        Assert.Equal("ERR1\r", Protected().ExchangeOnNewConnection($"{Digest}21ADZZ;QID\r"));

    [Theory]
    [InlineData("20ADZZ;QID\r", "20RQ35K\r")]
    [InlineData("20ADZZ;QIN\r", "20ER401\r")]
    public void Header_20_takes_an_address(string request, string reply) =>
        Assert.Equal(reply, new Bench(Bench.Rq35K, lan: new()).ExchangeOnNewConnection(request));

    [Theory]
    [InlineData("single-temperature", "00QTM:0\r", "00047\r")]
    [InlineData("input-with-source", "00QIN\r", "00DL1:HD2\r")]
    [InlineData("clock-battery", "00QVX:ERRS2\r", "00ERRS2=H001\r")]
    [InlineData("placeholders", "00QVX:NSGS1\r", "00NSGS1=---\r")]
    [InlineData("placeholders", "00QSN\r", "00000000000\r")]
    [InlineData("odd-answers", "00QSH\r", "00~odd~\r")]
    [InlineData("odd-answers", "00QPW\r", "00001\r")]
    public void A_fault_changes_the_answer(string fault, string request, string reply)
    {
        var bench = new Bench(Bench.Rq35K, lan: new()).With("power", "on").With("input", "digital-link");
        bench.With("temperature", "47").WithFault(fault);

        Assert.Equal(reply, bench.ExchangeOnNewConnection(request));
    }

    [Fact]
    public void A_login_expires_once_after_it_has_worked()
    {
        var bench = Protected().WithFault("login-expires");

        Assert.Equal("00000\r", bench.ExchangeOnNewConnection($"{Digest}00QPW\r"));
        Assert.Equal("ERRA\r", bench.Exchange($"{Digest}00QPW\r"));
        Assert.False(bench.Bus.IsConnected);
        Assert.Equal("00000\r", bench.ExchangeOnNewConnection($"{Digest}00QPW\r"));
    }

    private static Bench Protected() =>
        new Bench(Bench.Rq35K, lan: new("admin1", "panasonic")).With("challenge", "23181e1e");
}
