namespace FleetControl.Simulator.Tests.Panasonic;

/// <summary>The laser projectors on their serial port.</summary>
public sealed class LaserModelsTests
{
    private readonly Bench _bench = Bench.PoweredOn(Bench.Rq35K);

    [Theory]
    [InlineData("IIS:SD1", "QIN", "SD1", "input", "sdi1")]
    [InlineData("OTS:78", "QTS", "78", "test-pattern", "focus")]
    [InlineData("VPM:GRA", "QPM", "GRA", "picture-mode", "graphic")]
    [InlineData("VCN:001", "QVR", "001", "contrast", "-31")]
    [InlineData("VXX:LNSI7=-02480", "QVX:LNSI7", "LNSI7=-02480", "lens-shift-h", "-2480")]
    [InlineData("VXX:LNSI3=+00101", "QVX:LNSI8", "LNSI8=-00010", "lens-shift-v", "-10")]
    [InlineData("VXX:LNMI1=+00009", "QVX:LNSI9", "LNSI9=+01280", "lens-memory", "10")]
    public void A_write_is_echoed_and_read_back(string write, string query, string answer, string setting, string value)
    {
        Assert.Equal(write, _bench.SendCommand(write));
        Assert.Equal(answer, _bench.SendCommand(query));
        Assert.Equal(value, _bench.Device.GetPanelValue(setting));
    }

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
    public void A_laser_projector_answers_queries_and_refuses_bad_parameters(string command, string answer) =>
        Assert.Equal(answer, _bench.SendCommand(command));

    [Theory]
    [InlineData("signal", "absent", "QVX:NSGS1", "NSGS1=NO SIGNAL")]
    [InlineData("diagnosis", "U200 F011", "QVX:ERRS2", "ERRS2=U200 F011")]
    [InlineData("power", "off", "QVX:NSGS1", "ER401")]
    [InlineData("power", "off", "OSH:1", "OSH:1")]
    [InlineData("power", "off", "IIS:DVI", "IIS:DVI")]
    [InlineData("shutter", "closed", "OFZ:1", "ER401")]
    public void A_laser_projectors_answer_follows_its_front_panel(
        string setting,
        string value,
        string command,
        string answer
    ) => Assert.Equal(answer, _bench.With(setting, value).SendCommand(command));

    [Fact]
    public void A_lens_memory_brings_back_what_home_undid()
    {
        _bench.With("lens-shift-h", "300").SendCommand("VXX:LNMI2=+00002");
        _bench.SendCommand("VXX:LNSI1=+00001");
        Assert.Equal("0", _bench.Device.GetPanelValue("lens-shift-h"));

        _bench.SendCommand("VXX:LNMI1=+00002");
        Assert.Equal("300", _bench.Device.GetPanelValue("lens-shift-h"));
    }

    [Fact]
    public void A_laser_starts_within_seconds()
    {
        var bench = new Bench(Bench.Rz570);
        Assert.Equal("PON", bench.SendCommand("PON"));
        Assert.Equal("1", bench.SendCommand("Q$S"));
        bench.AdvanceSeconds(5);
        Assert.Equal("2", bench.SendCommand("Q$S"));
    }

    [Fact]
    public void A_lens_step_stops_at_the_end_of_the_travel()
    {
        _bench.With("lens-shift-h", "2450");

        Assert.Equal("VXX:LNSI2=+00200", _bench.SendCommand("VXX:LNSI2=+00200"));
        Assert.Equal("2480", _bench.Device.GetPanelValue("lens-shift-h"));
    }

    [Fact]
    public void A_deleted_lens_memory_moves_nothing()
    {
        _bench.With("lens-shift-h", "300").SendCommand("VXX:LNMI2=+00002");
        _bench.SendCommand("VXX:LNMI3=+00002");
        _bench.With("lens-shift-h", "7");

        Assert.Equal("VXX:LNMI1=+00002", _bench.SendCommand("VXX:LNMI1=+00002"));
        Assert.Equal("7", _bench.Device.GetPanelValue("lens-shift-h"));
    }
}
