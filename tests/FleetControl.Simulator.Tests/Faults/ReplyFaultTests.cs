namespace FleetControl.Simulator.Tests.Faults;

/// <summary>Faults that change what a device sends.</summary>
public sealed class ReplyFaultTests
{
    /// <summary>The model, its power-on command, its power query, and that query's replies for off and on.</summary>
    public static TheoryData<string, string, string, string, string> PowerCommands { get; } =
        new()
        {
            { Bench.PjLink, "%1POWR 1\r", "%1POWR ?\r", "%1POWR=0\r", "%1POWR=1\r" },
            { Bench.Rz570, "\u0002ADZZ;PON\u0003", "\u0002ADZZ;QPW\u0003", "\u0002000\u0003", "\u0002001\u0003" },
            { Bench.VScale, "0sS", "sS", "STBY1\r\n", "STBY0\r\n" },
            { Bench.Board, "\u00C81", "\u00C8?", "\u00C8?0", "\u00C8?1" },
        };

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
        Assert.Equal(reply, Bench.PoweredOn(model).WithFault(fault).ExchangeOnNewConnection(sent));

    [Theory]
    [InlineData("lower-case", "pjlink 0\r")]
    [InlineData("null-padding", "\0\0PJLINK 0\r")]
    [InlineData("silent", "")]
    public void A_fault_changes_the_greeting(string fault, string greeting) =>
        Assert.Equal(greeting, new Bench(Bench.PjLink).WithFault(fault).Connect());

    [Theory]
    [InlineData(Bench.PjLink, "%1CLSS ?\r%1POWR ?\r", "%1CLSS=ERR3\r%1POWR=0\r")]
    [InlineData(Bench.F300, "\u0002Q$L\u0003\u0002QPW\u0003", "\u0002ER401\u0003\u0002000\u0003")]
    [InlineData(Bench.Board, "\u00B7\u00C8?", "\u00C8?0")]
    public void Standby_can_refuse_all_but_power(string model, string sent, string replies) =>
        Assert.Equal(
            replies,
            new Bench(model).With("power", "off").WithFault("refuses-in-standby").ExchangeOnNewConnection(sent)
        );

    [Theory]
    [MemberData(nameof(PowerCommands))]
    public void A_device_that_is_slow_to_report_power_says_off_for_a_while(
        string model,
        string powerOn,
        string query,
        string off,
        string on
    )
    {
        var bench = new Bench(model, timeScale: 0.5).With("power", "off").WithFault("slow-to-report-power");
        Assert.NotEmpty(bench.ExchangeOnNewConnection(powerOn));

        bench.AdvanceSeconds(5);
        Assert.Equal(off, bench.ExchangeOnNewConnection(query));

        bench.AdvanceSeconds(1);
        Assert.NotEqual(off, bench.ExchangeOnNewConnection(query));
        Assert.NotEmpty(bench.ExchangeOnNewConnection(query));

        bench.AdvanceSeconds(30);
        Assert.Equal(on, bench.ExchangeOnNewConnection(query));
    }

    [Theory]
    [MemberData(nameof(PowerCommands))]
    public void A_device_that_is_silent_after_power_answers_again_later(
        string model,
        string powerOn,
        string query,
        string off,
        string on
    )
    {
        var bench = new Bench(model, timeScale: 0.5).With("power", "off").WithFault("silent-after-power");
        Assert.Equal(off, bench.ExchangeOnNewConnection(query));
        Assert.NotEmpty(bench.ExchangeOnNewConnection(powerOn));

        bench.AdvanceSeconds(29);
        Assert.Equal("", bench.ExchangeOnNewConnection(query));

        bench.AdvanceSeconds(1);
        Assert.Equal(on, bench.ExchangeOnNewConnection(query));
    }

    [Fact]
    public void A_split_reply_takes_a_write_for_each_byte()
    {
        var bench = new Bench(Bench.Board).WithFault("split-replies");

        var response = Assert.Single(bench.Bus.Deliver([0xBB]));

        Assert.Equal(["BB", "30"], response.Chunks.Select(chunk => Convert.ToHexString(chunk)));
    }

    [Theory]
    [InlineData(
        Bench.D4000,
        "lamp-without-flag",
        "failure",
        "login-expires",
        "digest-every-command",
        "bare-errors",
        "input-with-source",
        "clock-battery"
    )]
    [InlineData(
        Bench.F300,
        "lamp-without-flag",
        "failure",
        "login-expires",
        "digest-every-command",
        "bare-errors",
        "input-with-source",
        "clock-battery"
    )]
    [InlineData(Bench.Rz570, "lamp-without-flag", "failure", "login-expires", "digest-every-command", "bare-errors")]
    [InlineData(Bench.Rq35K, "lamp-without-flag", "failure", "login-expires", "digest-every-command", "bare-errors")]
    [InlineData(Bench.PjLink, "single-temperature", "input-with-source", "clock-battery")]
    [InlineData(
        Bench.VScale,
        "lower-case",
        "lamp-without-flag",
        "no-lamp",
        "refuses-in-standby",
        "overheat",
        "failure",
        "login-expires",
        "digest-every-command",
        "bare-errors",
        "single-temperature",
        "input-with-source",
        "clock-battery"
    )]
    [InlineData(
        Bench.Octo,
        "lower-case",
        "lamp-without-flag",
        "no-lamp",
        "refuses-in-standby",
        "overheat",
        "failure",
        "login-expires",
        "digest-every-command",
        "bare-errors",
        "single-temperature",
        "input-with-source",
        "clock-battery"
    )]
    [InlineData(
        Bench.DiVentiX,
        "lower-case",
        "lamp-without-flag",
        "no-lamp",
        "refuses-in-standby",
        "slow-to-report-power",
        "silent-after-power",
        "leaves-network-in-standby",
        "overheat",
        "failure",
        "login-expires",
        "digest-every-command",
        "bare-errors",
        "single-temperature",
        "input-with-source",
        "clock-battery"
    )]
    [InlineData(
        Bench.Board,
        "lamp-without-flag",
        "no-lamp",
        "overheat",
        "failure",
        "login-expires",
        "digest-every-command",
        "bare-errors",
        "single-temperature",
        "input-with-source",
        "clock-battery"
    )]
    public void A_model_takes_every_fault_but_those_that_cannot_happen_to_it(string model, params string[] impossible)
    {
        // Unplugging is done to a line, not to a device.
        var deviceFaults = Enum.GetValues<Fault>().Except([Fault.Unplug]);
        foreach (var fault in deviceFaults)
        {
            var device = Bench.PoweredOn(model).Device;
            if (impossible.Contains(FaultNames.GetName(fault)))
            {
                Assert.False(SimulatedModels.SupportsFault(device, fault), $"{model} claims that it can have {fault}.");
                Assert.Throws<ArgumentException>(() => device.InjectFault(fault));
                Assert.Empty(device.Faults);
            }
            else
            {
                Assert.True(
                    SimulatedModels.SupportsFault(device, fault),
                    $"{model} claims that it cannot have {fault}."
                );
                device.InjectFault(fault);
                Assert.Equal([fault], device.Faults);
            }
        }
    }

    [Fact]
    public void An_impossible_fault_is_refused_with_its_name_and_the_models()
    {
        var error = Assert.Throws<ArgumentException>(() => new Bench(Bench.Octo).WithFault("no-lamp"));

        Assert.Equal("The fault 'no-lamp' cannot happen to analogway-octo.", error.Message);
    }
}
