namespace FleetControl.Simulator.Tests.Faults;

public sealed class ReplyFaultTests
{
    [Theory]
    [InlineData(Bench.PjLink, "lower-case", "%1POWR ?\r%1INF1 ?\r", "%1powr=1\r%1inf1=FleetControl\r")]
    [InlineData(
        Bench.Rz570,
        "lower-case",
        "\u0002ADZZ;QIN\u0003\u0002ADZZ;QID\u0003",
        "\u0002hd1\u0003\u0002RZ570\u0003"
    )]
    [InlineData(Bench.Board, "lower-case", "\u00B4?", "\u00B4?ec")]
    [InlineData(Bench.VScale, "null-padding", "?", "\0\0DEV33\r\n")]
    [InlineData(Bench.PjLink, "lamp-without-flag", "%1LAMP ?\r", "%1LAMP=120\r")]
    [InlineData(Bench.PjLink, "no-lamp", "%1LAMP ?\r", "%1LAMP=ERR1\r")]
    [InlineData(Bench.F300, "no-lamp", "\u0002Q$L\u0003", "\u0002ER401\u0003")]
    [InlineData(Bench.PjLink, "unasked", "%1CLSS ?\r", "%1POWR=1\r%1CLSS=2\r")]
    [InlineData(Bench.Octo, "unasked", "Z", "PCH0\r\nFRZ0\r\n")]
    [InlineData(Bench.F300, "unasked", "\u0002QPW\u0003", "\u0002OSH:0\u0003\u0002001\u0003")]
    [InlineData(Bench.Board, "joined-replies", "\u00B7", "\u00B7400\u00C8?1")]
    [InlineData(Bench.PjLink, "overheat", "%1ERST ?\r", "%1ERST=002000\r")]
    [InlineData(Bench.F300, "overheat", "\u0002QTM:0\u0003", "\u00020065/0149\u0003")]
    [InlineData(Bench.Rq35K, "overheat", "\u0002ADZZ;QVX:ERRS2\u0003", "\u0002ERRS2=U200\u0003")]
    public void A_fault_changes_the_reply(string model, string fault, string sent, string reply) =>
        Assert.Equal(reply, Bench.Running(model).Broken(fault).Call(sent));

    [Theory]
    [InlineData("lower-case", "pjlink 0\r")]
    [InlineData("null-padding", "\0\0PJLINK 0\r")]
    [InlineData("silent", "")]
    public void A_fault_changes_the_greeting(string fault, string greeting) =>
        Assert.Equal(greeting, new Bench(Bench.PjLink).Broken(fault).Connect());

    [Theory]
    [InlineData(Bench.PjLink, "%1CLSS ?\r%1POWR ?\r", "%1CLSS=ERR3\r%1POWR=0\r")]
    [InlineData(Bench.F300, "\u0002Q$L\u0003\u0002QPW\u0003", "\u0002ER401\u0003\u0002000\u0003")]
    [InlineData(Bench.Board, "\u00B7\u00C8?", "\u00C8?0")]
    public void Standby_can_refuse_all_but_power(string model, string sent, string replies) =>
        Assert.Equal(replies, new Bench(model).With("power", "off").Broken("refuses-in-standby").Call(sent));

    [Theory]
    [InlineData(Bench.PjLink, "%1POWR 1\r", "%1POWR ?\r", "%1POWR=0\r")]
    [InlineData(Bench.Rz570, "\u0002ADZZ;PON\u0003", "\u0002ADZZ;QPW\u0003", "\u0002000\u0003")]
    [InlineData(Bench.VScale, "0sS", "sS", "STBY1\r\n")]
    [InlineData(Bench.Board, "\u00C81", "\u00C8?", "\u00C8?0")]
    public void Power_on_can_be_followed_by_a_stale_reading_or_by_silence(
        string model,
        string powerOn,
        string query,
        string off
    )
    {
        foreach (
            var (fault, seconds, meanwhile) in new[]
            {
                ("slow-to-report-power", 6, off),
                ("silent-after-power", 30, ""),
            }
        )
        {
            var bench = new Bench(model, timeScale: 0.5).With("power", "off").Broken(fault);
            Assert.NotEmpty(bench.Call(powerOn));
            bench.Advance(seconds - 1);
            Assert.Equal(meanwhile, bench.Call(query));
            bench.Advance(1);
            Assert.DoesNotContain(bench.Call(query), new[] { off, "" });
        }
    }

    [Fact]
    public void A_split_reply_takes_a_write_for_each_byte() =>
        Assert.Equal(
            [
                [0xBB],
                [0x30],
            ],
            Assert.Single(new Bench(Bench.Board).Broken("split-replies").Bus.Deliver([0xBB])).Writes
        );

    [Fact]
    public void Breaking_throws_exactly_when_the_fault_cannot_happen() =>
        Assert.All(SimulatedModels.Names, model => Assert.All(Enum.GetValues<Fault>().Except([Fault.Unplug]), fault =>
            {
                var device = Bench.Running(model).With("signal", "absent").Device;
                Assert.Equal(
                    SimulatedModels.CanHave(device, fault) ? null : typeof(ArgumentException),
                    Record.Exception(() => device.Break(fault))?.GetType()
                );
            }));

    [Fact]
    public void A_scaler_has_no_lamp_to_lose() =>
        Assert.Equal(
            "The fault 'no-lamp' cannot happen to analogway-octo.",
            Assert.Throws<ArgumentException>(() => new Bench(Bench.Octo).Broken("no-lamp")).Message
        );
}
