namespace FleetControl.Simulator.Tests.BenQ;

/// <summary>The simulated BenQ projector, against the bytes of BenQ's guides and of owners' captures.</summary>
public sealed class BenQProjectorTests
{
    private const string Model = "benq";

    [Fact]
    public void The_serial_port_prompts_echoes_and_answers() =>
        Assert.Equal(">*pow=?#\r\r\n*POW=ON#\r\n", Bench.PoweredOn(Model).Exchange("\r*pow=?#\r"));

    [Theory]
    [InlineData("on", "*POW=?#", "*POW=ON#")]
    [InlineData("on", "*sour=hdmi2#", "*SOUR=HDMI2#")]
    [InlineData("on", "*sour=?#", "*SOUR=RGB#")]
    [InlineData("on", "*blank=on#", "*BLANK=ON#")]
    [InlineData("on", "*freeze=?#", "*FREEZE=OFF#")]
    [InlineData("on", "*ltim=?#", "*LTIM=120#")]
    [InlineData("on", "pow=on#", "*Illegal format#")]
    [InlineData("on", "*3d=?#", "*Unsupported item#")]
    [InlineData("off", "*pow=?#", "*POW=OFF#")]
    [InlineData("off", "*sour=hdmi#", "*Block item#")]
    [InlineData("off", "*modelname=?#", "*Block item#")]
    [InlineData("warming", "*pow=?#", "*POW=ON#")]
    [InlineData("warming", "*blank=on#", "*Block item#")]
    [InlineData("cooling", "*pow=?#", "*POW=Block item#")]
    [InlineData("cooling", "*pow=on#", "*Block item#")]
    public void The_lan_port_needs_no_cr_and_sends_only_the_answer(string power, string command, string answer)
    {
        var bench = new Bench(Model).With("port", "lan").With("power", power);

        Assert.Equal(answer, bench.Exchange(command));
    }

    [Fact]
    public void It_takes_an_input_once_it_has_warmed_up()
    {
        var bench = new Bench(Model).With("port", "lan");
        Assert.Equal("*POW=ON#*Block item#", bench.Exchange("*pow=on#*sour=dp#"));

        bench.AdvanceSeconds(30);

        Assert.Equal("*SOUR=DP#", bench.Exchange("*sour=dp#"));
        Assert.Equal("displayport", bench.Device.GetPanelValue("input"));
    }
}
