namespace FleetControl.Simulator.Tests.Panasonic;

public sealed class LaserTests
{
    private readonly Bench _bench = Bench.Running(Bench.Rq35K);

    [Theory]
    [InlineData("IIS:SD1", "QIN", "SD1", "input", "sdi1")]
    [InlineData("OTS:78", "QTS", "78", "test-pattern", "focus")]
    [InlineData("VPM:GRA", "QPM", "GRA", "picture-mode", "graphic")]
    [InlineData("VCN:001", "QVR", "001", "contrast", "-31")]
    [InlineData("VXX:LNSI7=-02480", "QVX:LNSI7", "LNSI7=-02480", "lens-shift-h", "-2480")]
    [InlineData("VXX:LNSI3=+00101", "QVX:LNSI8", "LNSI8=-00010", "lens-shift-v", "-10")]
    [InlineData("VXX:LNMI1=+00009", "QVX:LNSI9", "LNSI9=+01280", "lens-memory", "10")]
    public void A_write_is_echoed_and_read_back(
        string write,
        string query,
        string answer,
        string setting,
        string value
    ) => Assert.Equal((write, answer, value), (_bench.Ask(write), _bench.Ask(query), _bench.Device.Get(setting)));

    [Theory]
    [InlineData("QID", "RQ35K")]
    [InlineData("QVX:POWI1", "POWI1=+00003")]
    [InlineData("QVX:LRTS3=00", "LRTS3=00:120")]
    [InlineData("QVX:RTMS1", "RTMS1=150")]
    [InlineData("QVX:ERRS2", "ERRS2=")]
    [InlineData("QTM:0", "0025/0077")]
    [InlineData("IIS:RG1", "ER402")]
    [InlineData("VXX:LNSI7=+02481", "ER402")]
    [InlineData("VXX:LNSI7=100", "ER402")]
    [InlineData("VXX:LNMI1=+00010", "ER402")]
    public void It_answers(string command, string answer) => Assert.Equal(answer, _bench.Ask(command));

    [Theory]
    [InlineData("signal", "absent", "QVX:NSGS1", "NSGS1=NO SIGNAL")]
    [InlineData("diagnosis", "U200 F011", "QVX:ERRS2", "ERRS2=U200 F011")]
    [InlineData("power", "off", "QVX:NSGS1", "ER401")]
    [InlineData("power", "off", "OSH:1", "OSH:1")]
    [InlineData("power", "off", "IIS:DVI", "IIS:DVI")]
    [InlineData("shutter", "closed", "OFZ:1", "ER401")]
    public void Its_state_decides_the_answer(string setting, string value, string command, string answer) =>
        Assert.Equal(answer, _bench.With(setting, value).Ask(command));

    [Fact]
    public void A_lens_memory_brings_back_what_home_undid()
    {
        _bench.With("lens-shift-h", "300").Ask("VXX:LNMI2=+00002");
        _bench.Ask("VXX:LNSI1=+00001");
        Assert.Equal("0", _bench.Device.Get("lens-shift-h"));

        _bench.Ask("VXX:LNMI1=+00002");
        Assert.Equal("300", _bench.Device.Get("lens-shift-h"));
    }

    [Fact]
    public void A_laser_starts_within_seconds()
    {
        var bench = new Bench(Bench.Rz570);
        Assert.Equal(("PON", "1"), (bench.Ask("PON"), bench.Ask("Q$S")));
        bench.Advance(5);
        Assert.Equal("2", bench.Ask("Q$S"));
    }
}
