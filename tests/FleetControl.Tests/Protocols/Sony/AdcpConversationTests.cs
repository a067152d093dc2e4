using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.Sony;

/// <summary>What is sent to a Sony projector, and what its answers mean.</summary>
public sealed class AdcpConversationTests
{
    private const string Model = "sony-adcp";
    private const string Challenge = "1a2b3c4d\r\n";
    private const string Digest = "283121d4374034199c6f08f1a68d1639bfc8eae257fc2e0ac661d65c7e9f0607\r\n";
    private const string PowerQuery = "power_status ?\r\n";
    private const string Timer = """[{"operation":6222},{"light_src":63},{"prev_light_src":2058}]""";

    private readonly Conversation _open = new Conversation(Models.CreateDeviceSpec(Model)).Greet("NOKEY\r\n");
    private readonly Conversation _locked = new(Models.CreateDeviceSpec(Model, password: "password1234"));

    [Theory]
    [InlineData("power", "on", "power \"on\"")]
    [InlineData("input", "hdbaset", "input \"hdbaset1\"")]
    [InlineData("shutter", "closed", "blank \"on\"")]
    [InlineData("freeze", "off", "freeze \"off\"")]
    [InlineData("contrast", "50", "contrast 50")]
    public async Task A_write_is_done_at_ok(string name, string value, string sent) =>
        Assert.Equal(DeviceReply.Done, await _open.Expect(sent + "\r\n", "ok\r\n").WriteAsync(name, value));

    [Theory]
    [InlineData("power", "power_status", "\"startup\"", "warming")]
    [InlineData("power", "power_status", "\"saving_cooling2\"", "cooling")]
    [InlineData("power", "power_status", "\0\u00ff\"STANDBY\"", "off")]
    [InlineData("input", "input", "\"dvi1\"", "dvi")]
    [InlineData("shutter", "blank", "on", "closed")]
    [InlineData("contrast", "contrast", "50", "50")]
    [InlineData("signal", "signal", "\"3840x2160/60p\"", "present")]
    [InlineData("signal", "signal", "\"Invalid\"", "absent")]
    [InlineData("lamp-hours", "timer", Timer, "63")]
    [InlineData("unit-hours", "timer", Timer, "6222")]
    [InlineData("temperature", "temperature", """[{"exhaust":40},{"intake_air":27.5}]""", "27.5")]
    [InlineData("firmware", "version", """[{"main":"2.000"}]""", "2.000")]
    [InlineData("product", "modelname", "\"VPL-VW295ES\"", "VPL-VW295ES")]
    public async Task An_answer_is_read(string name, string command, string answer, string expected) =>
        Assert.Equal(expected, await _open.Expect($"{command} ?\r\n", answer + "\r\n").ReadTextAsync(name));

    [Theory]
    [InlineData("signal", "signal", "\"----\"")]
    [InlineData("signal", "signal", "\"unknown\"")]
    [InlineData("serial-number", "serialnum", "\"0000000\"")]
    [InlineData("product", "modelname", "\"\\ud800\"")]
    [InlineData("diagnosis", "error", "[]")]
    public async Task A_placeholder_is_no_value(string name, string command, string answer)
    {
        var reply = await _open.Expect($"{command} ?\r\n", answer + "\r\n").ReadAsync(name);

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, answer), reply);
    }

    [Theory]
    [InlineData("err_inactive", "NotNow")]
    [InlineData("\"err_inactive\"", "NotNow")]
    [InlineData("err_val", "BadValue")]
    [InlineData("err_option", "BadValue")]
    [InlineData("err_internal2", "Fault")]
    public async Task An_error_word_is_a_refusal(string answer, string kind)
    {
        var reply = await _open.Expect("contrast 50\r\n", answer + "\r\n").WriteAsync("contrast", "50");

        Assert.Equal(new DeviceReply.Refused(Enum.Parse<RefusalKind>(kind), answer.Trim('"')), reply);
    }

    [Theory]
    [InlineData("[\"no_err\"]", "[\"no_warn\"]", "ok")]
    [InlineData("[\"no_err\"]", "[\"warn_temp\"]", "temperature warning (warn_temp)")]
    [InlineData("[\"err_fan\",\"err_new\"]", "err_inactive", "fan error (err_fan), unlisted error (err_new)")]
    public async Task Errors_and_warnings_make_one_diagnosis(string errors, string warnings, string expected)
    {
        _open.Expect("error ?\r\n", errors + "\r\n").Expect("warning ?\r\n", warnings + "\r\n");

        Assert.Equal(expected, await _open.ReadTextAsync("diagnosis"));
    }

    [Fact]
    public async Task A_command_is_repeated_after_err_cmd_unless_the_projector_is_known_to_be_on()
    {
        _open.Expect(PowerQuery, "err_cmd\r\n").Expect(PowerQuery, "\"on\"\r\n");
        Assert.Equal("on", await _open.ReadTextAsync("power"));

        var reply = await _open.Expect("temperature ?\r\n", "err_cmd\r\n").ReadAsync("temperature");
        Assert.Equal(new DeviceReply.Refused(RefusalKind.Unsupported, "err_cmd"), reply);
    }

    [Fact]
    public async Task The_login_matches_its_published_vector_and_is_renewed_when_it_is_withdrawn()
    {
        _locked.Greet(Challenge).Expect(Digest, "OK\r\n").Expect(PowerQuery, "\"on\"\r\n");
        Assert.Equal("on", await _locked.ReadTextAsync("power"));
        Assert.Equal(new string('*', 64) + "\r\n", _locked.Trace[0]);

        _locked.Expect("blank \"on\"\r\n", "err_auth\r\n");
        _locked.Greet(Challenge).Expect(Digest, "OK\r\n").Expect("blank \"on\"\r\n", "ok\r\n");
        Assert.Equal(DeviceReply.Done, await _locked.WriteAsync("shutter", "closed"));
        Assert.Equal(2, _locked.ConnectionCount);
    }

    [Fact]
    public async Task A_refused_login_is_a_wrong_password()
    {
        var reply = await _locked.Greet(Challenge).Expect(Digest, "err_auth\r\n").ReadAsync("power");

        Assert.Equal(FailureKind.WrongPassword, Assert.IsType<DeviceReply.Failed>(reply).Kind);
    }

    [Fact]
    public async Task A_challenge_that_comes_late_is_no_answer_and_no_wrong_password()
    {
        var reply = await _locked.Expect(PowerQuery, Challenge, "err_auth\r\n").ReadAsync("power");
        Assert.Equal(FailureKind.NoReply, Assert.IsType<DeviceReply.Failed>(reply).Kind);

        _locked.Greet(Challenge).Expect(Digest, "OK\r\n").Expect(PowerQuery, "\"on\"\r\n");
        Assert.Equal("on", await _locked.ReadTextAsync("power"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task On_a_serial_line_nothing_greets_and_a_late_answer_is_not_taken_for_the_next(bool isLocalPort)
    {
        var spec = Models.CreateDeviceSpec(Model);
        var projector = new Conversation(
            isLocalPort ? spec with { Link = new LinkAddress.Serial("COM3", 38400) } : spec
        );
        Assert.IsType<DeviceReply.Failed>(await projector.Expect(PowerQuery).ReadAsync("power"));

        projector.Expect(PowerQuery, "\"on\"\r\n");
        projector.Expect("error ?\r\n", "\"on\"\r\n", "[\"no_err\"]\r\n");
        projector.Expect("blank ?\r\n", "\"off\"\r\n");

        Assert.Equal("open", await projector.ReadTextAsync("shutter"));
    }
}
