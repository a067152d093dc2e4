namespace FleetControl.Simulator.Tests.PjLink;

/// <summary>The PJLink projector, as wire conversations.</summary>
public sealed class PjLinkDeviceTests
{
    private const string Password = "JBMIAProjectorLink";
    private const string Md5Digest = "5d8409bc1c3fa39749434aa3a5c38682";
    private const string DeviceNonce = "3db25e10f69c47a85adb24cf361897e0";
    private const string ControllerNonce = "c14b279e603d8a5f17e849ba360f2dc5";
    private const string Sha256Digest = "70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692";

    private readonly Bench _bench = Bench.PoweredOn(Bench.PjLink);

    [Fact]
    public void The_md5_vector_logs_in_and_later_digests_are_optional()
    {
        var bench = WithPassword();

        Assert.Equal("PJLINK 1 498e4a67\r", bench.Connect());
        Assert.Equal("%1POWR=OK\r", bench.Exchange($"{Md5Digest}%1POWR 1\r"));
        Assert.Equal("%1POWR=3\r%1CLSS=2\r", bench.Exchange($"%1POWR ?\r{Md5Digest}%1CLSS ?\r"));
        Assert.Equal("%1POWR 1", bench.Device.ReceivedCommands[0].Text);
    }

    [Fact]
    public void The_sha256_vector_logs_in()
    {
        var bench = WithPassword(sha256: true).With("challenge", DeviceNonce);

        Assert.Equal($"PJLINK 2 {DeviceNonce}\r", bench.ExchangeOnNewConnection("PJLINK 2\r"));
        Assert.Equal("%1POWR=0\r", bench.Exchange($"{ControllerNonce}{Sha256Digest}%1POWR ?\r"));
    }

    [Theory]
    [InlineData(false, "%1POWR 1\r")]
    [InlineData(false, "PJLINK 2\r")]
    [InlineData(true, Md5Digest + "%1POWR 1\r")]
    public void A_bad_login_discards_the_command(bool sha256, string line)
    {
        var bench = WithPassword(sha256);

        Assert.Equal("PJLINK ERRA\r", bench.ExchangeOnNewConnection(line));
        Assert.Equal("", bench.Exchange($"{Md5Digest}%1POWR 1\r"));
        Assert.Equal("off", bench.Device.GetPanelValue("power"));
        Assert.Equal("1", bench.Device.GetPanelValue("refused-logins"));
    }

    [Theory]
    [InlineData("%1powr ?\r", "%1POWR=1\r")]
    [InlineData("%1INPT 31\r%2INPT ?\r", "%1INPT=OK\r%2INPT=31\r")]
    [InlineData("%1INPT 41\r", "%1INPT=ERR2\r")]
    [InlineData("%1AVMT 31\r%1AVMT 10\r%1AVMT ?\r", "%1AVMT=OK\r%1AVMT=OK\r%1AVMT=21\r")]
    [InlineData("%2FREZ 1\r%2FREZ ?\r", "%2FREZ=OK\r%2FREZ=1\r")]
    [InlineData("%1ERST ?\r%1LAMP ?\r", "%1ERST=000000\r%1LAMP=120 1\r")]
    [InlineData("%1INST ?\r%2INNM ?31\r", "%1INST=11 12 21 31 32 51\r%2INNM=HDMI 1\r")]
    [InlineData("%2IRES ?\r%2SVOL ?\r", "%2IRES=1024x768\r%2SVOL=ERR2\r")]
    [InlineData("%2POWR ?\r", "%2POWR=ERR1\r")]
    [InlineData("%1POWR?\rPOWR ?\r", "")]
    [InlineData("%1POWR 0\r%1POWR ?\r%1POWR 1\r", "%1POWR=OK\r%1POWR=2\r%1POWR=ERR3\r")]
    public void A_projector_answers_each_command_as_the_standard_says(string lines, string replies) =>
        Assert.Equal(replies, _bench.ExchangeOnNewConnection(lines));

    [Theory]
    [InlineData("class", "1", "%2FREZ ?\r", "%2FREZ=ERR1\r")]
    [InlineData("power", "off", "%1INPT ?\r", "%1INPT=ERR3\r")]
    [InlineData("signal", "absent", "%2IRES ?\r", "%2IRES=-\r")]
    [InlineData("diagnosis", "100020", "%1ERST ?\r", "%1ERST=100020\r")]
    public void A_projectors_answer_follows_its_front_panel(string setting, string value, string line, string reply) =>
        Assert.Equal(reply, _bench.With(setting, value).ExchangeOnNewConnection(line));

    [Fact]
    public void The_connection_closes_thirty_seconds_after_the_last_reply()
    {
        Assert.Equal("PJLINK 0\r", _bench.Connect());
        _bench.AdvanceSeconds(20);
        _bench.Exchange("%1POWR ?\r");
        _bench.AdvanceSeconds(29);
        Assert.True(_bench.Bus.IsConnected);
        _bench.AdvanceSeconds(1);
        Assert.False(_bench.Bus.IsConnected);
        Assert.Equal("", _bench.Exchange("%1POWR ?\r"));
    }

    [Fact]
    public void Power_off_is_refused_while_the_lamp_warms_up()
    {
        _bench.With("power", "warming");

        Assert.Equal("%1POWR=ERR3\r", _bench.ExchangeOnNewConnection("%1POWR 0\r"));
        Assert.Equal("warming", _bench.Device.GetPanelValue("power"));
    }

    [Fact]
    public void A_different_digest_after_the_login_discards_the_command()
    {
        var bench = WithPassword();
        var otherDigest = new string('0', Md5Digest.Length);
        Assert.Equal("%1POWR=0\r", bench.ExchangeOnNewConnection($"{Md5Digest}%1POWR ?\r"));

        Assert.Equal("", bench.Exchange($"{otherDigest}%1POWR 1\r"));
        Assert.Equal("off", bench.Device.GetPanelValue("power"));
    }

    [Fact]
    public void The_sha256_digest_of_another_password_is_refused()
    {
        var bench = WithPassword(sha256: true).With("challenge", DeviceNonce).With("password", "other");
        Assert.Equal($"PJLINK 2 {DeviceNonce}\r", bench.ExchangeOnNewConnection("PJLINK 2\r"));

        Assert.Equal("PJLINK ERRA\r", bench.Exchange($"{ControllerNonce}{Sha256Digest}%1POWR ?\r"));
    }

    private static Bench WithPassword(bool sha256 = false) =>
        new Bench(Bench.PjLink, lan: new(null, Password, sha256)).With("challenge", "498e4a67");
}
