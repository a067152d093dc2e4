namespace FleetControl.Simulator.Tests.Christie;

/// <summary>The Christie projector, as wire conversations.</summary>
public sealed class ChristieProjectorTests
{
    private const string Model = "christie";

    [Theory]
    [InlineData("(PWR?)", "(PWR!001 \"On\")")]
    [InlineData("(shu ?)", "(SHU!000 \"Open\")")]
    [InlineData("(SIN?)(FRZ?)", "(SIN!001 \"One-Port HDMI0\")(FRZ!000)")]
    [InlineData("(PWR 0(LVO?)", "(LVO!-511)")]
    [InlineData("(SHU 1)", "")]
    [InlineData("($SHU 1)", "$")]
    [InlineData("(#SHU 1)", "(#SHU 1)")]
    [InlineData("($ITP 99)", "(65535 00000 ERR00104 \"ITP: Invalid Value\")^")]
    [InlineData("(ITP)", "(65535 00000 ERR00005 \"ITP: Too Few Parameters\")")]
    [InlineData("(&con64 240)", "(65535 00000 ERR00101 \"CON: Control Not Found\")")]
    [InlineData("(&con64 241)", "(65535 00000 ERR00008 \"CON: Checksum Error\")")]
    [InlineData("(LAS+POWR 2000)(LAS+POWR?)", "(LAS+POWR!1000)")]
    [InlineData("(SST+TEMP?2)", "(SST+TEMP!002 000 \"25 \u00C2\u00B0C\" \"Air Intake Temperature \\(Temp 2\\)\")")]
    [InlineData("(SST+LAMP?1)", "(65535 00000 ERR00102 \"SST+LAMP: Cannot find status group\")")]
    public void A_message_gets_its_answer(string sent, string answer) =>
        Assert.Equal(answer, Bench.PoweredOn(Model).Exchange(sent));

    [Theory]
    [InlineData("(SIN 2)", "(65535 00000 ERR00105 \"SIN: Disabled Control\")")]
    [InlineData("(ITP 1)", "(65535 00000 ERR00105 \"ITP: Disabled Control\")")]
    [InlineData("(FRZ 1)", "(65535 00000 ERR00105 \"FRZ: Disabled Control\")")]
    [InlineData("($SHU 1)", "$")]
    [InlineData("(SIN?)", "(SIN!001 \"One-Port HDMI0\")")]
    public void Standby_disables_the_video_controls(string sent, string answer) =>
        Assert.Equal(answer, new Bench(Model).Exchange(sent));

    [Fact]
    public void It_is_silent_after_power_on_and_then_warms_up()
    {
        var bench = new Bench(Model);

        Assert.Equal("", bench.Exchange("(PWR 1)(PWR?)"));
        bench.AdvanceSeconds(6);
        Assert.Equal("(PWR!011 \"Warming Up\")", bench.Exchange("(PWR?)"));
        bench.AdvanceSeconds(10);
        Assert.Equal("(PWR!001 \"On\")(PWR!010 \"Cooling Down\")", bench.Exchange("(PWR?)(PWR 0)(PWR?)"));
    }

    [Fact]
    public void A_status_that_worsens_or_recovers_is_told_once()
    {
        const string Fan = @"\(SST+COOL?001\) Intake Fan \(Fan 1\)";
        var bench = Bench.PoweredOn(Model).With("diagnosis", "warning");

        Assert.Equal($"(65535 00000 ERR00000 \"System Warning: {Fan} = 300 RPM\")(FRZ!000)", bench.Exchange("(FRZ?)"));
        Assert.Equal("(SST+ALRM!001 001 \"300 RPM\" \"Intake Fan \\(Fan 1\\)\")", bench.Exchange("(SST+ALRM?)"));
        bench.With("diagnosis", "ok");
        Assert.Equal($"(65535 00000 FYI00000 \"{Fan} = 2400 RPM\")(FRZ!000)", bench.Exchange("(FRZ?)"));
    }
}
