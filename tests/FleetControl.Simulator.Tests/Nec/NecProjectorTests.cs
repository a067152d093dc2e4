namespace FleetControl.Simulator.Tests.Nec;

/// <summary>The NEC projector, as wire conversations in hex.</summary>
public sealed class NecProjectorTests
{
    private const string Model = "nec";
    private const string PowerOn = "02 00 00 00 00 02";
    private const string PowerOff = "02 01 00 00 00 03";
    private const string SelectHdmi = "02 03 00 00 02 01 A1 A9";
    private const string RunningStatus = "00 85 00 00 01 01 87";

    [Theory]
    [InlineData(PowerOff, "22 01 01 20 00 44")]
    [InlineData(SelectHdmi, "22 03 01 20 01 00 47")]
    [InlineData("02 03 00 00 02 01 1A 22", "A2 03 01 20 02 01 01 CA")]
    [InlineData("02 10 00 00 00 12", "22 10 01 20 00 53")]
    [InlineData("01 98 00 00 01 01 9B", "21 98 01 20 01 00 DB")]
    [InlineData("03 96 00 00 02 00 01 9C", "23 96 01 20 06 00 01 80 97 06 00 FE")]
    [InlineData("00 88 FF 00 00 87", "20 88 01 20 0C 00 00 00 00 00 00 00 00 00 00 00 00 D5")]
    [InlineData(RunningStatus, "20 85 01 20 10 00 00 01 00 00 04 00 00 00 00 00 00 00 00 00 00 DB")]
    [InlineData("00 99 00 00 00 99", "A0 99 01 20 02 00 00 5C")]
    [InlineData("02 10 00 00 00 13", "")]
    [InlineData("02 10 07 00 00 19", "")]
    [InlineData("C8 3F 02 41 44 03 02 10 00 00 00 12", "22 10 01 20 00 53")]
    public void It_answers_a_frame_that_is_whole_and_meant_for_it(string request, string reply) =>
        Assert.Equal(reply, Send(Bench.PoweredOn(Model), request));

    [Theory]
    [InlineData("power", "off", SelectHdmi, "A2 03 01 20 02 02 0D D7")]
    [InlineData("power", "cooling", PowerOn, "A2 00 01 20 02 02 0D D4")]
    [InlineData("signal", "absent", "02 0F 00 00 02 05 00 18", "22 0F 01 20 01 FF 52")]
    [InlineData("input-query", "absent", "00 85 00 00 01 02 88", "A0 85 01 20 02 00 01 49")]
    public void It_refuses_what_its_state_forbids(string setting, string value, string request, string reply) =>
        Assert.Equal(reply, Send(Bench.PoweredOn(Model).With(setting, value), request));

    [Fact]
    public void While_it_starts_it_is_first_silent_and_then_refuses()
    {
        var bench = new Bench(Model);

        Assert.Equal("22 00 01 20 00 43", Send(bench, PowerOn));
        Assert.Equal("", Send(bench, RunningStatus));
        bench.AdvanceSeconds(3);
        Assert.Equal("A2 03 01 20 02 02 0D D7", Send(bench, SelectHdmi));
        bench.AdvanceSeconds(12);
        Assert.Equal("22 03 01 20 01 00 47", Send(bench, SelectHdmi));
    }

    [Theory]
    [InlineData("input", "hdmi2")]
    [InlineData("signal", "absent")]
    public void A_change_of_input_or_signal_cancels_the_picture_mute(string setting, string value)
    {
        var bench = Bench.PoweredOn(Model).With("shutter", "closed").With(setting, value);

        Assert.Equal("open", bench.Device.GetPanelValue("shutter"));
    }

    private static string Send(Bench bench, string hex)
    {
        var reply = bench.Bus.Exchange(Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal)));
        return BitConverter.ToString(reply).Replace('-', ' ');
    }
}
