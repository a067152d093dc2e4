namespace FleetControl.Simulator.Tests.Panasonic;

public sealed class NtControlTests
{
    private const string Right = "dbdd2dabd3d4d68c5dd970ec0c29fa6400QPW\r";
    private const string Wrong = "0123456789abcdef0123456789abcdef00QPW\r";

    [Theory]
    [InlineData(false, "23181e1e", "NTCONTROL 1 23181e1e\r", "dbdd2dabd3d4d68c5dd970ec0c29fa64")]
    [InlineData(false, "09b075be", "NTCONTROL 1 09b075be\r", "D4A58EAEA919558FB54A33A2EFFA8B94")]
    [InlineData(
        true,
        "23181e1e",
        "NTCONTROL 2 23181e1e\r",
        "eb9357da4a4a37aa425d51f70c36ffa750582391b334c00ff98dbc8f802b2ecd"
    )]
    public void The_vectors_log_in(bool sha256, string challenge, string greeting, string hash)
    {
        var bench = Protected(sha256).With("challenge", challenge);

        Assert.Equal((greeting, "00OSH:1\r"), (bench.Connect(), bench.Say($"{hash}00OSH:1\r")));
        Assert.Equal("OSH:1", Assert.Single(bench.Device.Received).Text);
    }

    [Theory]
    [InlineData("off", "00000\r", false)]
    [InlineData("on", "00000\r000\r", true)]
    public void It_closes_after_one_reply_unless_kept_open(string keepOpen, string replies, bool isConnected)
    {
        var bench = Open().With("keep-open", keepOpen);

        Assert.Equal(
            ("NTCONTROL 0\r", replies, isConnected),
            (bench.Connect(), bench.Say("00QPW\r00Q$S\r"), bench.Bus.IsConnected)
        );
    }

    [Theory]
    [InlineData("mixed", "ERR1\r", "ERR2\r", "00ER401\r")]
    [InlineData("bare", "ERR1\r", "ERR2\r", "ERR3\r")]
    [InlineData("wrapped", "00ER401\r", "00ER402\r", "00ER401\r")]
    public void Errors_come_in_two_kinds(string style, string unknown, string badValue, string notNow)
    {
        var bench = Open().With("lan-errors", style);

        Assert.Equal(
            (unknown, badValue, notNow),
            (bench.Call("00QZZ\r"), bench.Call("00OSH:7\r"), bench.Call("00QIN\r"))
        );
    }

    [Fact]
    public void Three_wrong_passwords_in_a_row_lock_out_even_the_right_one()
    {
        var bench = Protected();

        Assert.Equal(
            ["ERRA\r", "ERRA\r", "00000\r", "ERRA\r", "ERRA\r", "ERRA 180\r"],
            new[] { Wrong, Wrong, Right, Wrong, Wrong, Wrong }.Select(bench.Call).ToList()
        );
        bench.Advance(179);
        Assert.Equal(("ERRA 1\r", "on"), (bench.Call(Right), bench.Device.Get("locked-out")));
        bench.Advance(1);
        Assert.Equal(
            ("00000\r", "6", "8"),
            (bench.Call(Right), bench.Device.Get("refused-logins"), bench.Device.Get("connections"))
        );
    }

    [Fact]
    public void A_changed_password_refuses_the_old_one() =>
        Assert.Equal("ERRA\r", Protected().With("password", "other").Call(Right));

    private static Bench Open() => new(Bench.Rz570, lan: new());

    private static Bench Protected(bool sha256 = false) =>
        new Bench(Bench.Rq35K, lan: new("admin1", "panasonic", sha256)).With("challenge", "23181e1e");
}
