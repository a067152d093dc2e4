namespace FleetControl.Simulator.Tests.Panasonic;

/// <summary>Ignition, warm-up and cooling of the lamp projectors.</summary>
public sealed class PowerTests
{
    [Theory]
    [InlineData(9.9, "warming", null, null)]
    [InlineData(10, "warming", "1", "ER401")]
    [InlineData(29.9, "warming", "1", "ER401")]
    [InlineData(30, "on", "2", "OKS:001")]
    public void After_power_on_a_projector_is_silent_then_warming_then_on(
        double seconds,
        string power,
        string? phase,
        string? keystone
    )
    {
        var bench = new Bench(Bench.D4000);
        Assert.Equal("PON", bench.SendCommand("PON"));

        bench.AdvanceSeconds(seconds);

        Assert.Equal(power, bench.Device.GetPanelValue("power"));
        Assert.Equal(phase, bench.SendCommand("Q$S"));
        Assert.Equal(keystone, bench.SendCommand("OKS:001"));
    }

    [Theory]
    [InlineData(89.9, "3", "ER401")]
    [InlineData(90, "0", "PON")]
    public void Cooling_refuses_power_on_for_ninety_seconds(double seconds, string phase, string reply)
    {
        var bench = Bench.PoweredOn(Bench.F300);
        Assert.Equal("POF", bench.SendCommand("POF"));

        bench.AdvanceSeconds(seconds);

        Assert.Equal(phase, bench.SendCommand("Q$S"));
        Assert.Equal("000", bench.SendCommand("QPW"));
        Assert.Equal(reply, bench.SendCommand("PON"));
    }

    [Theory]
    [InlineData("warming", "PON", 10, "on")]
    [InlineData("cooling", "POF", 70, "off")]
    public void Repeating_a_power_command_does_not_restart_the_wait(
        string phase,
        string command,
        int remaining,
        string outcome
    )
    {
        var bench = new Bench(Bench.D4000).With("power", phase);
        bench.AdvanceSeconds(20);

        Assert.Equal(command, bench.SendCommand(command));
        bench.AdvanceSeconds(remaining);

        Assert.Equal(outcome, bench.Device.GetPanelValue("power"));
    }

    [Fact]
    public void A_time_scale_of_zero_is_instant()
    {
        var bench = new Bench(Bench.D4000, timeScale: 0);

        Assert.Equal("PON", bench.SendCommand("PON"));
        Assert.Equal("2", bench.SendCommand("Q$S"));
        Assert.Equal("001", bench.SendCommand("QPW"));
        Assert.Equal("POF", bench.SendCommand("POF"));
        Assert.Equal("0", bench.SendCommand("Q$S"));
    }
}
