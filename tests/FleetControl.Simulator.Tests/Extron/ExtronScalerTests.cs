namespace FleetControl.Simulator.Tests.Extron;

/// <summary>The Extron IN1608, as wire conversations.</summary>
public sealed class ExtronScalerTests
{
    private const string Model = "extron-in1608";
    private const string Banner =
        "\r\n(c) Copyright 2018, Extron Electronics, IN1608, V2.38, 60-1238-01\r\nMon, 18 Oct 2018 11:27:33\r\n";

    [Theory]
    [InlineData("2!", "In2 All")]
    [InlineData("2!\r\n", "In2 All")]
    [InlineData("2&", "In2 RGB")]
    [InlineData("2b", "Vmt2")]
    [InlineData("1F", "Frz1")]
    [InlineData("\u001B3TEST\r", "Test3")]
    [InlineData("W3TEST|", "Test3")]
    [InlineData("\u001B70BRIT\r", "Brit1*70")]
    [InlineData("\u001B1PSAV\r", "Psav1")]
    [InlineData("2*A", "Img2")]
    [InlineData("2X", "Exe2")]
    [InlineData("9!", "E01")]
    [InlineData("?", "E10")]
    [InlineData("\u001B7TEST\r", "E13")]
    public void It_answers_a_command_with_one_line(string command, string reply) =>
        Assert.Equal($"{reply}\r\n", new Bench(Model).Exchange(command));

    [Theory]
    [InlineData("!", "1", "In1 All")]
    [InlineData("B", "0", "Vmt0")]
    [InlineData("N", "60-1238-01", "Pno60-1238-01")]
    [InlineData("Q", "2.38", "Ver01*2.38")]
    [InlineData("\u001B20STAT\r", "32", "20Stat 32")]
    [InlineData("\u001B0LS\r", "1*0*0*0*0*0*0*0", "In00 1*0*0*0*0*0*0*0")]
    public void An_answer_is_tagged_only_on_the_connection_that_asked_for_that(string query, string bare, string tagged)
    {
        var bench = new Bench(Model, lan: new LanAccess());

        Assert.Equal(Banner, bench.Connect());
        Assert.Equal("Vrb3\r\n", bench.Exchange("\u001B3CV\r"));
        Assert.Equal($"{tagged}\r\n", bench.Exchange(query));
        Assert.Equal($"{bare}\r\n", bench.ExchangeOnNewConnection(query));
    }

    [Theory]
    [InlineData("product", "IN1606", "7!", "E01")]
    [InlineData("signal", "absent", "A", "E17")]
    [InlineData("signal", "absent", "I", "Vid1 Aud1 Typ6 Std0 Blk0 Hrt000.0 Vrt000.0")]
    public void Its_state_shows_in_its_answers(string setting, string value, string command, string reply) =>
        Assert.Equal($"{reply}\r\n", new Bench(Model).With(setting, value).Exchange(command));

    [Fact]
    public void It_prompts_until_the_password_is_right_and_takes_none_of_it_for_a_command()
    {
        var bench = new Bench(Model, lan: new LanAccess(Password: "1Bow2"));

        Assert.Equal($"{Banner}\r\nPassword:", bench.Connect());
        Assert.Equal("\r\nPassword:", bench.Exchange("1bow2\r"));
        Assert.Equal("\r\nLogin Administrator\r\n", bench.Exchange("1Bow2\r"));
        Assert.Empty(bench.Device.ReceivedCommands);
        Assert.Equal("0\r\n", bench.Exchange("B"));
    }

    [Fact]
    public void After_a_power_cut_it_is_on_and_not_muted()
    {
        var bench = new Bench(Model).With("shutter", "closed").WithFault("power-cut");

        bench.Device.ClearFault(Fault.PowerCut);

        Assert.Equal("on", bench.Device.GetPanelValue("power"));
        Assert.Equal("0\r\n", bench.Exchange("B"));
    }
}
