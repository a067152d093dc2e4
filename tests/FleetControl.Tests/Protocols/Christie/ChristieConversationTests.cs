using FleetControl.Domain;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Tests.Protocols.Christie;

/// <summary>The Christie driver, as wire conversations.</summary>
public sealed class ChristieConversationTests
{
    private const string On = "(PWR!001 \"On\")";
    private const string Alarms = "(SST+ALRM?)(PWR?)";
    private const string LampWarning = "(65535 00000 ERR00000 \"System Warning: (SST+LAMP?001) Lamp Hours = N/A\")";
    private const string LampRecovered = "(65535 00000 FYI00000 \"\\(SST+LAMP?001\\) Lamp Hours = 260:04\")";

    private const string Connectors = """
        (SST+SIGN!5001 000 "HDMI, 1920x1080 @ 50.00Hz RGB \(Primary\)" "HDMI Port 1")
        (SST+SIGN!5002 000 "HDMI \(No signal\)" "HDMI Port 2")
        (SST+SIGN!5010 000 "Christie Link" "CVOF Port 1")
        (SST+SIGN!5019 000 "DisplayPort \(No signal\)" "DP Port 4")
        """;

    private readonly Conversation _device = new(Models.CreateDeviceSpec("christie"));

    [Theory]
    [InlineData("power", "(PWR?)", "(PWR!000 \"Standby Mode\")", "off")]
    [InlineData("power", "(PWR?)", "(PWR!010 \"Cooling Down\")", "cooling")]
    [InlineData("power", "(PWR?)", "\0\u0013(SHU!0(pwr!0\u001111)\r\n", "warming")]
    [InlineData("shutter", "(SHU?)", "(SHU!0)", "open")]
    [InlineData("input", "(SIN?)", "(SIN!010 \"One-Port SDI2\")", "sdi3")]
    [InlineData("input", "(SIN?)", "(SIN!104 \"Four-Port\")", "code-104")]
    [InlineData("laser-power", "(LAS+POWR?)", "(LAS+POWR!800)", "80")]
    [InlineData("lens-shift-v", "(LVO?)", "(LVO!-511)", "-511")]
    [InlineData("temperature", "(SST+TEMP?2)", "(SST+TEMP!002 000 \"21 \u00C2\u00B0C\" \"Intake (Temp 2)\")", "21")]
    [InlineData("temperature", "(SST+TEMP?2)", "(SST+TEMP!002 000 \"77 \u00C2\u00B0F\" \"Intake \\(Temp 2\\)\")", "25")]
    [InlineData(
        "temperature",
        "(SST+TEMP?2)",
        "(SST+TEMP!003 000 \"60 C\" \"\")(SST+TEMP!002 000 \"22 C\" \"\")",
        "22"
    )]
    [InlineData("lamp-hours", "(SST+LGHT?186)", "(SST+LGHT!186 000 \"1714.2\" \"Laser On Hours\")", "1714.2")]
    [InlineData("product", "(SST+CONF?0)", "(SST+CONF!000 000 \"\\h42oxer \\\"4K\\\"\" \"Model\")", "Boxer \"4K\"")]
    [InlineData(
        "inputs",
        "(SIN?L)",
        "(SIN!L001 001 00001 \"A\")(SIN!L001 001 00010 \"B\")(SIN!L111 \"--END--\")",
        "1 A, 10 B"
    )]
    [InlineData("diagnosis", Alarms, On, "ok")]
    [InlineData("diagnosis", Alarms, "(65535 00000 ERR00009 \"SST+ALRM: No status items\")" + On, "ok")]
    [InlineData("diagnosis", Alarms, On + "(SST+ALRM!000 001 \"9\" \"Fan\")" + On, "Fan warning (9)")]
    [InlineData(
        "diagnosis",
        Alarms,
        "(SST+ALRM!000 001 \"45 C\" \"Intake \\(Temp 2\\)\")(SST+ALRM!001 002 \"0 RPM\" \"Fan, rear\")" + On,
        "Fan; rear error (0 RPM), Intake [Temp 2] warning (45 C)"
    )]
    public async Task An_answer_is_read_however_it_is_split(string name, string query, string answer, string value)
    {
        _device.Expect(query, [.. answer.Select(character => character.ToString())]);

        Assert.Equal(value, await _device.ReadTextAsync(name));
    }

    [Theory]
    [InlineData("serial-number", "(SST+CONF?1)", "(SST+CONF!001 000 \"N/A\" \"Projector S/N\")")]
    [InlineData("temperature", "(SST+TEMP?2)", "(SST+TEMP!002 000 \"--\" \"Intake\")")]
    public async Task What_says_nothing_certain_is_no_value(string name, string query, string answer) =>
        Assert.Equal(NoValue.Reply, await _device.Expect(query, answer).ReadAsync(name));

    [Theory]
    [InlineData("shutter", "closed", "(SHU 1)(PWR?)")]
    [InlineData("input", "displayport1", "(SIN 6)(PWR?)")]
    [InlineData("freeze", "on", "(FRZ 1)(PWR?)")]
    [InlineData("test-pattern", "color-bars", "(ITP 9)(PWR?)")]
    [InlineData("laser-power", "80", "(LAS+POWR 800)(PWR?)")]
    public async Task A_write_is_one_round_trip_and_a_notice_does_not_fail_it(string name, string value, string sent) =>
        Assert.Equal(DeviceReply.Done, await _device.Expect(sent, LampWarning, On).WriteAsync(name, value));

    [Theory]
    [InlineData("ERR00105 \"ITP: Disabled Control\"", "NotNow")]
    [InlineData("ERR00104 \"Invalid Value\"", "BadValue")]
    [InlineData("err00101 \"itp: Control Not Found\"", "Unsupported")]
    [InlineData("ERR00112 \"ITP: Failed to set hardware\"", "Fault")]
    public async Task An_error_refuses_its_own_write_and_nothing_after_it(string error, string kind)
    {
        var reply = await _device
            .Expect("(ITP 1)(PWR?)", $"(65535 00000 {error})", On)
            .WriteAsync("test-pattern", "grid");

        Assert.Equal(kind, Assert.IsType<DeviceReply.Refused>(reply).Kind.ToString());
        _device.Expect("(SHU?)", "(65535 00000 ERR00105 \"FRZ: Disabled Control\")(SHU!001)");
        Assert.Equal("closed", await _device.ReadTextAsync("shutter"));
    }

    [Theory]
    [InlineData("One-Port HDMI0", Connectors, "present")]
    [InlineData("One-Port HDMI1", Connectors, "absent")]
    [InlineData("One-Port VOM-DP1", Connectors, "absent")]
    [InlineData("Christie Link [A]", Connectors, null)]
    [InlineData("Slot 1", "(SST+SIGN!000 000 \"Good Signal\" \"Main Signal State\")", "present")]
    public async Task The_signal_is_that_of_the_present_input(string input, string group, string? signal)
    {
        _device.Expect("(SIN?)", $"(SIN!001 \"{input}\")").Expect("(SST+SIGN?)(PWR?)", group, On);

        var reply = await _device.ReadAsync("signal");

        Assert.Equal(signal is null ? NoValue.Reply : new DeviceReply.Answered(Value.Word(signal)), reply);
    }

    [Fact]
    public async Task With_a_gap_the_power_query_follows_a_write_on_its_own()
    {
        using var folder = new VenueFolder("id,model,link\nunit,slow,COM3").WithFile(
            "profiles/slow.yaml",
            "model: slow\nextends: christie\ntiming: { gap: 150ms }"
        );
        var device = new Conversation(folder.ReadVenue().Fleet.Devices[0]).Expect("(SHU 1)").Expect("(PWR?)", On);

        Assert.Equal(DeviceReply.Done, await device.WriteAsync("shutter", "closed"));
    }

    [Fact]
    public async Task Silence_is_success_only_after_a_power_command_on_a_link_that_has_just_answered()
    {
        _device.Expect("(PWR?)", "(PWR!000)").Expect("(PWR 1)(PWR?)");
        Assert.Equal(DeviceReply.Done, await _device.WriteAsync("power", "on"));

        Assert.IsType<DeviceReply.Failed>(await _device.Expect("(PWR?)").WriteAsync("power", "on"));
        Assert.IsType<DeviceReply.Failed>(await _device.Expect("(SHU 1)(PWR?)").WriteAsync("shutter", "closed"));
    }

    [Fact]
    public async Task The_standby_of_a_cinema_projector_is_not_understood() =>
        Assert.Equal(
            new DeviceReply.Refused(RefusalKind.NotUnderstood, "003"),
            await _device.Expect("(PWR?)", "(PWR!003)").ReadAsync("power")
        );

    [Theory]
    [InlineData("021", nameof(RefusalKind.NotNow), "automatic shutdown")]
    [InlineData("023", nameof(RefusalKind.Fault), "emergency shutdown")]
    public async Task The_shutdown_of_an_older_model_is_put_into_words(string code, string kind, string words) =>
        Assert.Equal(
            new DeviceReply.Refused(Enum.Parse<RefusalKind>(kind), words),
            await _device.Expect("(PWR?)", $"(PWR!{code})").ReadAsync("power")
        );

    [Fact]
    public async Task The_recovery_of_one_item_does_not_end_the_alarm_of_another_with_its_label()
    {
        const string TwoLamps = """(SST+ALRM!000 001 "N/A" "Lamp Hours")(SST+ALRM!001 002 "1600" "Lamp Hours")""";
        await _device.Expect(Alarms, TwoLamps, On).ReadAsync("diagnosis");

        await _device.Expect("(SHU?)", LampRecovered, "(SHU!0)").ReadAsync("shutter");

        Assert.Empty(_device.Session.TakeUnsolicited());
    }

    [Fact]
    public async Task A_projector_without_a_laser_is_asked_for_its_lamp()
    {
        _device.Expect("(SST+LGHT?186)", "(65535 00000 ERR00102 \"SST+LGHT: Cannot find status group\")");
        _device.Expect("(SST+LAMP?1)", "(SST+LAMP!001 000 \"314:41 \\(h:m\\)\" \"Lamp Hours\")");

        Assert.Equal("314", await _device.ReadTextAsync("lamp-hours"));
    }

    [Fact]
    public async Task A_notice_changes_the_diagnosis_and_a_recovery_ends_only_its_own_alarm()
    {
        await _device.Expect(Alarms, "(SST+ALRM!000 002 \"0\" \"Fan\")", On).ReadAsync("diagnosis");

        await _device.Expect("(SHU?)", "(SHU!0)" + LampWarning).ReadAsync("shutter");
        Assert.Equal("Fan error (0), Lamp Hours warning (N/A)", _device.Session.TakeUnsolicited()["diagnosis"].Text);

        await _device.Expect("(SHU?)", LampRecovered, "(SHU!0)").ReadAsync("shutter");
        Assert.Equal("Fan error (0)", _device.Session.TakeUnsolicited()["diagnosis"].Text);
    }

    [Fact]
    public async Task A_recovery_does_not_make_all_well_if_notices_may_have_been_missed()
    {
        await _device
            .Expect(Alarms, "(SST+ALRM!000 001 \"N/A\" \"Lamp Hours\")", Conversation.HangUp)
            .ReadAsync("diagnosis");

        await _device.Expect("(SHU?)", LampRecovered, "(SIN!002)", "(SHU!0)").ReadAsync("shutter");

        var (name, value) = Assert.Single(_device.Session.TakeUnsolicited());
        Assert.Equal("input", name);
        Assert.Equal("hdmi2", value.Text);
    }
}
