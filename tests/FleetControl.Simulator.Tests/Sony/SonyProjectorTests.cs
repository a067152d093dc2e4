namespace FleetControl.Simulator.Tests.Sony;

/// <summary>The simulated Sony projector, byte for byte.</summary>
public sealed class SonyProjectorTests
{
    private const string Model = "sony-adcp";
    private const string Digest = "283121d4374034199c6f08f1a68d1639bfc8eae257fc2e0ac661d65c7e9f0607\r\n";

    [Theory]
    [InlineData("power_status ?", "\"on\"")]
    [InlineData("power ?", "err_cmd")]
    [InlineData("", "err_cmd")]
    [InlineData("INPUT ?", "err_cmd")]
    [InlineData("input \"hdmi2\"\r\ninput ?", "ok\r\n\"hdmi2\"")]
    [InlineData("input hdmi2", "err_option")]
    [InlineData("input \"scart\"", "err_option")]
    [InlineData("contrast 50\r\ncontrast ?", "ok\r\n50")]
    [InlineData("contrast 101", "err_val")]
    [InlineData("timer ?", """[{"operation":6222},{"light_src":63},{"prev_light_src":2058}]""")]
    [InlineData("error ?", "[\"no_err\"]")]
    [InlineData("warning ?", "[\"no_warn\"]")]
    [InlineData("version ?", """[{"main":"2.000"}]""")]
    public void A_projector_that_is_on_answers(string sent, string expected) =>
        Assert.Equal(expected + "\r\n", Bench.PoweredOn(Model).Exchange(sent + "\r\n"));

    [Theory]
    [InlineData("power", "off", "input ?", "\"hdmi1\"")]
    [InlineData("power", "off", "error ?", "[\"no_err\"]")]
    [InlineData("power", "off", "blank ?", "err_inactive")]
    [InlineData("power", "off", "input \"hdmi2\"", "err_inactive")]
    [InlineData("signal", "absent", "signal ?", "\"Invalid\"")]
    [InlineData("signal", "absent", "contrast 50", "err_inactive")]
    [InlineData("signal", "absent", "blank \"on\"", "ok")]
    public void Its_state_decides_what_it_takes(string setting, string value, string sent, string expected) =>
        Assert.Equal(expected + "\r\n", Bench.PoweredOn(Model).With(setting, value).Exchange(sent + "\r\n"));

    [Theory]
    [InlineData("off", "on", 9, "standby")]
    [InlineData("off", "on", 10, "startup")]
    [InlineData("off", "on", 21, "on")]
    [InlineData("on", "off", 2, "on")]
    [InlineData("on", "off", 3, "cooling1")]
    [InlineData("on", "off", 6, "cooling2")]
    [InlineData("on", "off", 128, "standby")]
    public void Its_power_state_follows_a_command_slowly(string before, string target, int seconds, string expected)
    {
        var bench = new Bench(Model).With("power", before);

        Assert.Equal("ok\r\n", bench.Exchange($"power \"{target}\"\r\n"));
        bench.AdvanceSeconds(seconds);

        Assert.Equal($"\"{expected}\"\r\n", bench.Exchange("power_status ?\r\n"));
    }

    [Fact]
    public void In_low_power_standby_the_first_command_only_wakes_it()
    {
        var bench = new Bench(Model).With("standby-mode", "low");

        Assert.Equal("err_cmd\r\nok\r\n", bench.Exchange("power \"on\"\r\npower \"on\"\r\n"));
    }

    [Fact]
    public void An_open_port_says_so() => Assert.Equal("NOKEY\r\n", new Bench(Model, lan: new LanAccess()).Connect());

    [Fact]
    public void The_login_matches_its_published_vector_and_a_refusal_lasts_for_the_connection()
    {
        var bench = new Bench(Model, lan: new LanAccess(Password: "password1234")).With("challenge", "1a2b3c4d");

        Assert.Equal("1a2b3c4d\r\n", bench.Connect());
        Assert.Equal("err_auth\r\nerr_auth\r\n", bench.Exchange($"power_status ?\r\n{Digest}"));
        Assert.True(bench.Bus.IsConnected);

        Assert.Equal("OK\r\n\"standby\"\r\n", bench.ExchangeOnNewConnection($"{Digest}power_status ?\r\n"));
    }
}
