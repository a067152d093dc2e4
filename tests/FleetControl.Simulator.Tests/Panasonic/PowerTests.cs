namespace FleetControl.Simulator.Tests.Panasonic;

public sealed class PowerTests
{
    [Theory]
    [InlineData(9.9, "warming", null, null)]
    [InlineData(10, "warming", "1", "ER401")]
    [InlineData(29.9, "warming", "1", "ER401")]
    [InlineData(30, "on", "2", "OKS:001")]
    public void Ignition_is_deaf_then_warming_then_on(double seconds, string power, string? phase, string? keystone)
    {
        var bench = new Bench(Bench.D4000);
        Assert.Equal("PON", bench.Ask("PON"));

        bench.Advance(seconds);

        Assert.Equal((power, phase, keystone), (bench.Device.Get("power"), bench.Ask("Q$S"), bench.Ask("OKS:001")));
    }

    [Theory]
    [InlineData(89.9, "3", "ER401")]
    [InlineData(90, "0", "PON")]
    public void Cooling_refuses_power_on_for_ninety_seconds(double seconds, string phase, string reply)
    {
        var bench = Bench.Running(Bench.F300);
        Assert.Equal("POF", bench.Ask("POF"));

        bench.Advance(seconds);

        Assert.Equal((phase, "000", reply), (bench.Ask("Q$S"), bench.Ask("QPW"), bench.Ask("PON")));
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
        bench.Advance(20);

        Assert.Equal(command, bench.Ask(command));
        bench.Advance(remaining);

        Assert.Equal(outcome, bench.Device.Get("power"));
    }

    [Fact]
    public void A_time_scale_of_zero_is_instant()
    {
        var bench = new Bench(Bench.D4000, timeScale: 0);

        Assert.Equal(
            ("PON", "2", "001", "POF", "0"),
            (bench.Ask("PON"), bench.Ask("Q$S"), bench.Ask("QPW"), bench.Ask("POF"), bench.Ask("Q$S"))
        );
    }
}
