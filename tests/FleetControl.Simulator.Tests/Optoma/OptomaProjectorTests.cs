namespace FleetControl.Simulator.Tests.Optoma;

/// <summary>The simulated Optoma projector, against the bytes of Optoma's manuals.</summary>
public sealed class OptomaProjectorTests
{
    private const string Model = "optoma";

    [Theory]
    [InlineData("on", "~00124 1\r", "Ok1\r")]
    [InlineData("on", "~0012 15\r~00121 1\r", "P\rOk8\r")]
    [InlineData("on", "~0002 1\r~00355 1\r", "P\rOk1\r")]
    [InlineData("on", "~0004 1\r", "P\r")]
    [InlineData("on", "~00108 1\r", "Ok00120\r")]
    [InlineData("on", "~0000 2\r", "P\rINFO2\r")]
    [InlineData("on", "~0012 99\r", "F\r")]
    [InlineData("on", "~00999 1\r", "F\r")]
    [InlineData("on", "~07124 1\r", "")]
    [InlineData("off", "~00124 1\r", "Ok0\r")]
    [InlineData("off", "~0012 1\r", "F\r")]
    [InlineData("warming", "~00124 1\r", "Ok1\r")]
    [InlineData("warming", "~0002 1\r", "F\r")]
    [InlineData("cooling", "~0000 1\r", "F\r")]
    public void It_answers_by_its_power(string power, string command, string answer) =>
        Assert.Equal(answer, new Bench(Model).With("power", power).Exchange(command));

    [Fact]
    public void It_announces_the_start_and_the_end_of_its_warm_up()
    {
        var bench = new Bench(Model);
        Assert.Equal("P\rINFO1\r", bench.Exchange("~0000 1\r"));

        bench.AdvanceSeconds(30);

        Assert.Equal("Ok1\rINFO24\rOk1\r", bench.Exchange("~00124 1\r~00124 1\r"));
    }

    [Fact]
    public void It_announces_overheating_once() =>
        Assert.Equal(
            "Ok1\rINFO7\rOk78\r",
            Bench.PoweredOn(Model).WithFault("overheat").Exchange("~00124 1\r~00150 18\r")
        );

    [Fact]
    public void Without_a_signal_its_input_is_none() =>
        Assert.Equal("Ok0\r", Bench.PoweredOn(Model).WithFault("no-signal").Exchange("~00121 1\r"));
}
