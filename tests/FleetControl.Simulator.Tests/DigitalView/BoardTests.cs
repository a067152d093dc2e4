namespace FleetControl.Simulator.Tests.DigitalView;

/// <summary>The Digital View board, as wire conversations.</summary>
public sealed class BoardTests
{
    private readonly Bench _bench = new(Bench.Board);

    [Theory]
    [InlineData("C43831", "C4383131")]
    [InlineData("82413830", "824138303830")]
    [InlineData("812B", "812B3831")]
    [InlineData("B2463838", "B2463838463838")]
    [InlineData("B22D", "B22D464646")]
    [InlineData("B46666B42BB472", "B466664646B42B4646B4724543")]
    [InlineData("B7B8B9BA", "B7343030B8333030B9314534BA30334370")]
    [InlineData("984631C9", "9846314631C946313030")]
    [InlineData("BC31C3", "BC3131C331")]
    [InlineData("F7BBBDBB", "F7BB31BD31BB30")]
    [InlineData("B2463837", "")]
    [InlineData("B43942", "")]
    [InlineData("C63F", "")]
    [InlineData("8831", "")]
    public void A_board_echoes_a_valid_command_with_its_result_and_ignores_others(string sent, string reply) =>
        Assert.Equal(reply, Convert.ToHexString(_bench.Bus.Exchange(Convert.FromHexString(sent))));

    [Theory]
    [InlineData("\u00B2F88", "B2 F88", "pan-v", "-120")]
    [InlineData("\u00E10", "E1 0", "shutter", "closed")]
    [InlineData("\u00B34", "B3 4", "color-temperature", "user")]
    [InlineData("\u00B7", "B7", "tint", "121")]
    public void The_log_and_the_panel_show_a_command(string sent, string text, string setting, string value)
    {
        _bench.Exchange(sent);

        Assert.Equal(text, Assert.Single(_bench.Device.ReceivedCommands).Text);
        Assert.Equal(value, _bench.Device.GetPanelValue(setting));
    }

    [Fact]
    public void Levels_belong_to_the_colour_temperature_until_a_reset()
    {
        _bench.With("color-temperature", "6500").With("red-level", "156");

        Assert.Equal("\u00B4?EC", _bench.With("color-temperature", "user").Exchange("\u00B4?"));
        Assert.Equal("\u00B4?9C", _bench.With("color-temperature", "6500").Exchange("\u00B4?"));
        Assert.Equal("\u00CE1", _bench.Exchange("\u00CE"));
        Assert.Equal("\u00B4?EC", _bench.With("color-temperature", "6500").Exchange("\u00B4?"));
    }

    [Theory]
    [InlineData("frame-rate-unit", "tenths", "\u00BA", "\u00BA258p")]
    [InlineData("echo-refusals", "on", "\u00B39", "\u00B39")]
    [InlineData("signal", "absent", "\u00B7\u00C3", "\u00B7000\u00C30")]
    public void A_boards_answer_follows_its_front_panel(string setting, string value, string sent, string reply) =>
        Assert.Equal(reply, _bench.With(setting, value).Exchange(sent));

    [Fact]
    public void A_new_opcode_abandons_an_unfinished_frame()
    {
        Assert.Equal("", _bench.Exchange("\u00B2F"));

        Assert.Equal("\u00C8?1", _bench.Exchange("\u00C8?"));
    }
}
