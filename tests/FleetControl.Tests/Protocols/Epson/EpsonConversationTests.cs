using System.Text;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.Epson;

/// <summary>What is sent to an Epson projector, and what its answers mean.</summary>
public sealed class EpsonConversationTests
{
    private const string Model = "epson";
    private const string Connect = "ESC/VP.net\u0010\u0003\0\0";
    private const string PlainRequest = Connect + "\0\0";
    private const string PasswordRequest = Connect + "\0\u0001\u0001\u0001secret\0\0\0\0\0\0\0\0\0\0";
    private const string Acceptance = Connect + "\u0020\0";
    private const string Event = "IMEVENT=0001 03 00000002 00000000 T1 F1\r:";

    private static readonly DeviceReply Refusal = new DeviceReply.Refused(RefusalKind.NotNow, "ERR");

    private readonly Conversation _serial = new(
        Models.CreateDeviceSpec(Model) with
        {
            Link = new LinkAddress.Serial("/dev/ttyUSB0", 9600),
        }
    );

    [Theory]
    [InlineData("power", "on", "PWR ON\r")]
    [InlineData("power", "off", "PWR OFF\r")]
    [InlineData("input", "hdmi1", "SOURCE 30\r")]
    [InlineData("input", "dvi", "SOURCE A0\r")]
    [InlineData("shutter", "closed", "MUTE ON\r")]
    [InlineData("freeze", "off", "FREEZE OFF\r")]
    [InlineData("lens-memory", "10", "POPLP 0A\r")]
    [InlineData("brightness", "7", "BRIGHT 7\r")]
    public async Task A_write_is_done_at_a_colon_and_refused_by_ERR(string name, string value, string sent)
    {
        Assert.Equal(DeviceReply.Done, await _serial.Expect(sent, ":").WriteAsync(name, value));
        Assert.Equal(Refusal, await _serial.Expect(sent, "ERR\r", ":").WriteAsync(name, value));
    }

    [Theory]
    [InlineData("power", "PWR?\r", "PWR=01\r:", "on")]
    [InlineData("power", "PWR?\r", "PWR=02\r:", "warming")]
    [InlineData("power", "PWR?\r", "PWR=03\r:", "cooling")]
    [InlineData("power", "PWR?\r", "\0\u00ffpwr=09\r\n:", "off")]
    [InlineData("input", "SOURCE?\r", "SOURCE=1F\r:", "rgb1")]
    [InlineData("input", "SOURCE?\r", "SOURCE=41\r:", "code-41")]
    [InlineData("shutter", "MUTE?\r", "MUTE?\rMUTE=ON\r:", "closed")]
    [InlineData("signal", "SIGNAL?\r", "SIGNAL=FF\r:", "absent")]
    [InlineData("lamp-hours", "LAMP?\r", "LAMP=1234\r:", "1234")]
    [InlineData("lamp-hours", "LAMP?\r", "LAMP=12 340\r:", "340")]
    [InlineData("inputs", "SOURCELIST?\r", "SOURCELIST=30 HDMI^1 80 HDBaseT\r:", "30 HDMI 1, 80 HDBaseT")]
    [InlineData("serial-number", "SNO?\r", "SNO=X4:zk\r:", "X4:zk")]
    [InlineData("diagnosis", "ERR?\r", "ERR=00\r:", "ok")]
    [InlineData("diagnosis", "ERR?\r", "ERR=0c\r:", "weak air flow (0C)")]
    [InlineData("diagnosis", "ERR?\r", "ERR=7A\r:", "unlisted error (7A)")]
    public async Task An_answer_is_read(string name, string sent, string answer, string expected) =>
        Assert.Equal(expected, await _serial.Expect(sent, answer).ReadTextAsync(name));

    [Theory]
    [InlineData("serial-number", "SNO", "----")]
    [InlineData("serial-number", "SNO", "0000")]
    [InlineData("diagnosis", "ERR", "")]
    [InlineData("power", "PWR", "77")]
    public async Task A_placeholder_is_no_value(string name, string command, string body)
    {
        var reply = await _serial.Expect($"{command}?\r", $"{command}={body}\r:").ReadAsync(name);

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, body), reply);
    }

    [Fact]
    public async Task The_colon_of_an_event_acknowledges_nothing()
    {
        var reply = await _serial.Expect("MUTE ON\r", Event, "ERR\r:").WriteAsync("shutter", "closed");

        Assert.Equal(Refusal, reply);
        Assert.Equal(["power=on", "signal=absent"], TakeUnsolicited());
    }

    [Theory]
    [InlineData("0001 01 0000 0000", "power=off")]
    [InlineData("0001 04 00000000 00000000 T1 F1", "power=cooling")]
    [InlineData("0001 FF 00000000 00000008 T1 F1", "diagnosis=fan error")]
    [InlineData("0001 FF 00000000 00000000 T1 F1", "diagnosis=unspecified error")]
    [InlineData("0001 02 0008 0000", "diagnosis=air filter warning|power=warming")]
    public void An_event_is_taken_as_readings(string body, string expected)
    {
        _serial.Session.PushUnsolicited(Encoding.ASCII.GetBytes($"IMEVENT={body}\r:"));

        Assert.Equal(expected.Split('|'), TakeUnsolicited());
    }

    [Fact]
    public async Task A_warning_stands_until_an_event_takes_it_back()
    {
        _serial.Expect("ERR?\r", "IMEVENT=0001 03 0010 0000\r:ERR=00\r:");
        Assert.Equal("high temperature warning", await _serial.ReadTextAsync("diagnosis"));

        _serial.Session.PushUnsolicited("IMEVENT=0001 03 0000 0000\r:"u8);
        Assert.Equal(["diagnosis=ok", "power=on"], TakeUnsolicited());
    }

    [Fact]
    public async Task An_alarm_that_has_no_error_code_stands_until_an_event_takes_it_back()
    {
        _serial.Expect("ERR?\r", "IMEVENT=0001 03 0000 0004\r:ERR=00\r:");
        Assert.Equal("lamp error", await _serial.ReadTextAsync("diagnosis"));

        _serial.Expect("ERR?\r", "IMEVENT=0001 03 0000 0000\r:ERR=00\r:");
        Assert.Equal("ok", await _serial.ReadTextAsync("diagnosis"));
    }

    [Fact]
    public async Task Standby_after_a_fault_is_a_fault_even_if_the_error_query_is_refused()
    {
        Assert.Equal("off", await _serial.Expect("PWR?\r", "PWR=05\r:").ReadTextAsync("power"));
        Assert.Equal(["diagnosis=standby after a fault"], TakeUnsolicited());
        Assert.Equal("standby after a fault", await _serial.Expect("ERR?\r", "ERR\r:").ReadTextAsync("diagnosis"));

        await _serial.Expect("PWR?\r", "PWR=04\r:").ReadAsync("power");
        Assert.Equal(["diagnosis=ok"], TakeUnsolicited());
    }

    [Fact]
    public async Task A_power_on_whose_colon_comes_later_is_taken_and_needs_no_flush()
    {
        Assert.Equal(DeviceReply.Done, await _serial.Expect("PWR ON\r").WriteAsync("power", "on"));
        _serial.Session.PushUnsolicited(":"u8);

        Assert.Equal("open", await _serial.Expect("MUTE?\r", "MUTE=OFF\r:").ReadTextAsync("shutter"));
        Assert.Equal(1, _serial.ConnectionCount);
    }

    [Fact]
    public async Task A_colon_that_missed_its_time_out_acknowledges_no_later_write()
    {
        Assert.IsType<DeviceReply.Failed>(await _serial.Expect("SOURCE 30\r").WriteAsync("input", "hdmi1"));

        _serial.Expect("PWR?\r", ":", "PWR=01\r:").Expect("FREEZE ON\r", "ERR\r:");
        Assert.Equal(Refusal, await _serial.WriteAsync("freeze", "on"));
    }

    [Theory]
    [InlineData(null, PlainRequest)]
    [InlineData("secret", PasswordRequest)]
    public async Task The_LAN_login_is_sent_once_on_a_connection_and_is_not_traced(string? password, string request)
    {
        var projector = new Conversation(Models.CreateDeviceSpec(Model, password: password));

        projector.Expect(request, request, Acceptance[..12], Acceptance[12..]).Expect("PWR?\r", "PWR=04\r:");
        Assert.Equal("off", await projector.ReadTextAsync("power"));
        Assert.Equal(DeviceReply.Done, await projector.Expect("KEY 4B\r", ":").ActAsync("pattern-key"));

        Assert.Equal(new string('*', request.Length), projector.Trace[0]);
    }

    [Theory]
    [InlineData(null, '\x41', true, "the device list has none")]
    [InlineData("secret", '\x43', true, "wrong password")]
    [InlineData(null, '\x45', false, "set Command Communication to Compatible")]
    [InlineData(null, '\x53', false, "no other controller")]
    public async Task A_refused_login_names_its_cure(string? password, char status, bool isAboutPassword, string cure)
    {
        var projector = new Conversation(Models.CreateDeviceSpec(Model, password: password));
        projector.Expect(password is null ? PlainRequest : PasswordRequest, $"{Connect}{status}\0");

        var failure = Assert.IsType<DeviceReply.Failed>(await projector.ReadAsync("power"));

        Assert.Equal(isAboutPassword, failure.Kind == FailureKind.WrongPassword);
        Assert.Contains(cure, failure.Reason, StringComparison.Ordinal);
    }

    private List<string> TakeUnsolicited() =>
        [.. _serial.Session.TakeUnsolicited().Select(pair => $"{pair.Key}={pair.Value}").Order(StringComparer.Ordinal)];
}
