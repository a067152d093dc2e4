namespace FleetControl.Simulator.Tests.Panasonic;

/// <summary>The login and the errors of the NTCONTROL port.</summary>
public sealed class NtControlTests
{
    private const string RightLogin = "dbdd2dabd3d4d68c5dd970ec0c29fa6400QPW\r";
    private const string WrongLogin = "0123456789abcdef0123456789abcdef00QPW\r";

    [Theory]
    [InlineData(false, "23181e1e", "NTCONTROL 1 23181e1e\r", "dbdd2dabd3d4d68c5dd970ec0c29fa64")]
    [InlineData(false, "09b075be", "NTCONTROL 1 09b075be\r", "D4A58EAEA919558FB54A33A2EFFA8B94")]
    [InlineData(
        true,
        "23181e1e",
        "NTCONTROL 2 23181e1e\r",
        "eb9357da4a4a37aa425d51f70c36ffa750582391b334c00ff98dbc8f802b2ecd"
    )]
    public void The_test_vectors_log_in(bool sha256, string challenge, string greeting, string hash)
    {
        var bench = WithPassword(sha256).With("challenge", challenge);

        Assert.Equal(greeting, bench.Connect());
        Assert.Equal("00OSH:1\r", bench.Exchange($"{hash}00OSH:1\r"));
        Assert.Equal("OSH:1", Assert.Single(bench.Device.ReceivedCommands).Text);
    }

    [Theory]
    [InlineData("off", "00000\r", false)]
    [InlineData("on", "00000\r000\r", true)]
    public void The_connection_closes_after_one_reply_unless_kept_open(
        string keepOpen,
        string replies,
        bool isConnected
    )
    {
        var bench = WithoutPassword().With("keep-open", keepOpen);

        Assert.Equal("NTCONTROL 0\r", bench.Connect());
        Assert.Equal(replies, bench.Exchange("00QPW\r00Q$S\r"));
        Assert.Equal(isConnected, bench.Bus.IsConnected);
    }

    [Theory]
    [InlineData("mixed", "ERR1\r", "ERR2\r", "00ER401\r")]
    [InlineData("bare", "ERR1\r", "ERR2\r", "ERR3\r")]
    [InlineData("wrapped", "00ER401\r", "00ER402\r", "00ER401\r")]
    public void Errors_come_in_two_kinds(string style, string unknown, string badValue, string notNow)
    {
        var bench = WithoutPassword().With("lan-errors", style);

        Assert.Equal(unknown, bench.ExchangeOnNewConnection("00QZZ\r"));
        Assert.Equal(badValue, bench.ExchangeOnNewConnection("00OSH:7\r"));
        Assert.Equal(notNow, bench.ExchangeOnNewConnection("00QIN\r"));
    }

    [Fact]
    public void Three_wrong_passwords_in_a_row_lock_out_even_the_right_one()
    {
        var bench = WithPassword();

        Assert.Equal("ERRA\r", bench.ExchangeOnNewConnection(WrongLogin));
        Assert.Equal("ERRA\r", bench.ExchangeOnNewConnection(WrongLogin));
        Assert.Equal("00000\r", bench.ExchangeOnNewConnection(RightLogin));
        Assert.Equal("ERRA\r", bench.ExchangeOnNewConnection(WrongLogin));
        Assert.Equal("ERRA\r", bench.ExchangeOnNewConnection(WrongLogin));
        Assert.Equal("ERRA 180\r", bench.ExchangeOnNewConnection(WrongLogin));

        bench.AdvanceSeconds(179);
        Assert.Equal("ERRA 1\r", bench.ExchangeOnNewConnection(RightLogin));
        Assert.Equal("on", bench.Device.GetPanelValue("locked-out"));

        bench.AdvanceSeconds(1);
        Assert.Equal("00000\r", bench.ExchangeOnNewConnection(RightLogin));
        Assert.Equal("6", bench.Device.GetPanelValue("refused-logins"));
        Assert.Equal("8", bench.Device.GetPanelValue("connections"));
    }

    [Fact]
    public void A_changed_password_refuses_the_old_one() =>
        Assert.Equal("ERRA\r", WithPassword().With("password", "other").ExchangeOnNewConnection(RightLogin));

    private static Bench WithoutPassword() => new(Bench.Rz570, lan: new());

    private static Bench WithPassword(bool sha256 = false) =>
        new Bench(Bench.Rq35K, lan: new("admin1", "panasonic", sha256)).With("challenge", "23181e1e");
}
