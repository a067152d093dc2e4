namespace FleetControl.Simulator.Tests.Barco;

/// <summary>The Barco Pulse projector, as wire conversations.</summary>
public sealed class PulseProjectorTests
{
    private const string Model = "barco-pulse";
    private const string True = """{"jsonrpc":"2.0","result":true,"id":1}""";
    private const string Source = "\"property\":\"image.window.main.source\"";

    private static readonly string SetHdmi = Request("property.set", $"{Source},\"value\":\"HDMI\"");

    [Theory]
    [InlineData(
        """{"jsonrpc":"2.0","method":"property.get","params":{"property":"system.state"},"id":1}""",
        """{"jsonrpc":"2.0","result":"on","id":1}"""
    )]
    [InlineData(
        """ {"id":"a}\"","params":{"property":["system.state","illumination.state"]},"method":"property.get"} """,
        """{"jsonrpc":"2.0","result":{"system.state":"on","illumination.state":"On"},"id":"a}\""}"""
    )]
    [InlineData(
        """{"jsonrpc":"2.0","method":"system.poweroff","id":4}""",
        """{"jsonrpc":"2.0","result":null,"id":4}"""
    )]
    [InlineData("""{"jsonrpc":"2.0","method":"system.poweroff"}""", "")]
    public void A_request_gets_its_answer(string sent, string answer) =>
        Assert.Equal(answer, Bench.PoweredOn(Model).Exchange(sent));

    [Fact]
    public void The_input_does_not_exist_in_standby() =>
        Assert.Equal(
            """{"jsonrpc":"2.0","error":{"code":-32601,"""
                + "\"message\":\"Property not found: image.window.main.source\"},\"id\":1}",
            new Bench(Model).Exchange(SetHdmi)
        );

    [Theory]
    [InlineData("ready", "system.poweron", "warming")]
    [InlineData("standby", "system.poweron", "warming")]
    [InlineData("eco", "system.poweron", "off")]
    [InlineData("ready", "system.poweroff", "off")]
    public void A_power_method_works_only_from_its_own_states(string state, string method, string power)
    {
        var bench = new Bench(Model).With("standby-state", state);

        Assert.Equal("""{"jsonrpc":"2.0","result":null,"id":1}""", bench.Exchange(Request(method, "")));
        Assert.Equal(power, bench.Device.GetPanelValue("power"));
    }

    [Fact]
    public void A_subscription_brings_both_notifications_of_an_input_change_and_ends_with_its_connection()
    {
        const string Changed = """{"jsonrpc":"2.0","method":"property.changed","params":{"property":""";
        var bench = new Bench(Model, lan: new LanAccess()).With("power", "on");

        Assert.Equal(True, bench.Exchange(Request("property.subscribe", Source)));
        Assert.Equal(
            True
                + Changed
                + """[{"image.window.main.source":""}]}}"""
                + Changed
                + """[{"image.window.main.source":"HDMI"}]}}""",
            bench.Exchange(SetHdmi)
        );
        bench.With("input", "sdi");
        Assert.Equal(True, bench.ExchangeOnNewConnection(Request("property.set", $"{Source},\"value\":\"DVI 1\"")));
    }

    [Fact]
    public void A_unit_with_a_code_is_controlled_only_after_it()
    {
        var bench = new Bench(Model, lan: new LanAccess(Password: "98765")).With("power", "on");

        Assert.Equal(
            """{"jsonrpc":"2.0","result":false,"id":1}""",
            bench.Exchange(Request("authenticate", "\"code\":1"))
        );
        Assert.Contains("\"code\":-32000", bench.Exchange(SetHdmi), StringComparison.Ordinal);
        Assert.Equal(True, bench.Exchange(Request("authenticate", "\"code\":98765")));
        Assert.Equal(True, bench.Exchange(SetHdmi));
    }

    private static string Request(string method, string parameters) =>
        $$"""{"jsonrpc":"2.0","method":"{{method}}","params":{{{parameters}}},"id":1}""";
}
