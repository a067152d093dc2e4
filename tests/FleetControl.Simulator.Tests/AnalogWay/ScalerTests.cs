namespace FleetControl.Simulator.Tests.AnalogWay;

/// <summary>The Analog Way scalers, as wire conversations.</summary>
public sealed class ScalerTests
{
    [Theory]
    [InlineData(Bench.VScale, "?", "DEV33")]
    [InlineData(Bench.DiVentiX, "?", "DEV36")]
    [InlineData(Bench.Octo, "?", "DEV26")]
    [InlineData(Bench.VScale, "10V", "VP10")]
    [InlineData(Bench.VScale, "z", "E10")]
    [InlineData(Bench.VScale, "\r", "E10")]
    [InlineData(Bench.VScale, "70260H", "E13")]
    [InlineData(Bench.VScale, "256H", "HP128")]
    [InlineData(Bench.VScale, "7cn", "chn1")]
    [InlineData(Bench.VScale, "1sS", "STBY1")]
    [InlineData(Bench.VScale, "UILIDIPIHIVIKII", "UNIT40000 ILD827 IFD806 IPS1 IHP0 IVP0 IST0 IIN0")]
    [InlineData(Bench.VScale, "IOIFXFXTXAut", "IOO0 IFA11 REFF11 REFT6000 REFA1 TKEV0")]
    [InlineData(Bench.VScale, "9B1Y", "BRG9 FRES1 BRG128 FRES0")]
    [InlineData(Bench.DiVentiX, "1Z1ye", "FRZ1 EPOS1 FRZ0 EPOS0")]
    [InlineData(Bench.Octo, "3c", "ch3 CH3")]
    [InlineData(Bench.Octo, "1ws1o1tE2QA", "STDB1 OBLK1 EFFO1 ASP2")]
    [InlineData(Bench.Octo, "9H9B1yC1yc", "HP9 BRG9 ACAD1 HP128 ACAD0 EPOS1 BRG128 EPOS0")]
    public void A_scaler_answers_each_command_as_its_table_says(string model, string sent, string lines) =>
        Assert.Equal(Lines(lines), new Bench(model).Exchange(sent));

    [Theory]
    [InlineData("signal", "absent", "IPILIF9B", "IPS0 ILD0 IFA0 BRG128")]
    [InlineData("signal-range", "out", "IO", "IOO1")]
    [InlineData("device-type", "14", "?", "DEV14")]
    [InlineData("black-delay", "long", "oT", "OST2")]
    public void A_scalers_answer_follows_its_front_panel(string setting, string value, string sent, string lines) =>
        Assert.Equal(Lines(lines), new Bench(Bench.VScale).With(setting, value).Exchange(sent));

    [Theory]
    [InlineData(Bench.VScale)]
    [InlineData(Bench.DiVentiX)]
    public void A_take_works_only_once_the_transition_is_available(string model)
    {
        var bench = new Bench(model);
        Assert.Equal("", bench.Exchange("3c"));
        Assert.Equal(Lines("chn3 TKEV0 TAKE0 CH1"), bench.Exchange("nut1GCC"));

        bench.AdvanceSeconds(0.5);

        Assert.Equal(Lines("TKEV1 TAKE1 CH3 TKEV0 TAKE0"), bench.Exchange("ut1G"));
        Assert.Equal("3", bench.Device.GetPanelValue("input"));
        Assert.Equal("3cn", bench.Device.ReceivedCommands[0].Text);
    }

    private static string Lines(string lines) => lines.Replace(" ", "\r\n", StringComparison.Ordinal) + "\r\n";
}
