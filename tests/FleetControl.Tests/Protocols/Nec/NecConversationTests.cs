using System.Text;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.Nec;

/// <summary>What is sent to an NEC projector, and what its answers mean. Bytes are in hex.</summary>
public sealed class NecConversationTests
{
    private const string RunningStatus = "00 85 00 00 01 01 87";
    private const string InputStatus = "00 85 00 00 01 02 88";
    private const string MuteStatus = "00 85 00 00 01 03 89";
    private const string BasicInformation = "00 BF 00 00 01 02 C2";
    private const string ErrorStatus = "00 88 00 00 00 88";
    private const string LampTime = "03 96 00 00 02 00 01 9C";
    private const string SerialNumber = "00 BF 00 00 02 01 06 C8";
    private const string FiveHours = "23 96 01 20 06 00 01 50 46 00 00 77";

    private readonly Conversation _projector = new(Models.CreateDeviceSpec("nec"));

    [Theory]
    [InlineData("power", "on", "02 00 00 00 00 02", "22 00 01 20 00 43")]
    [InlineData("power", "off", "02 01 00 00 00 03", "22 01 01 20 00 44")]
    [InlineData("input", "hdmi1", "02 03 00 00 02 01 A1 A9", "22 03 01 20 01 00 47")]
    [InlineData("shutter", "closed", "02 10 00 00 00 12", "22 10 01 20 00 53")]
    [InlineData("shutter", "open", "02 11 00 00 00 13", "22 11 01 20 00 54")]
    [InlineData("lens-shutter", "closed", "02 16 00 00 00 18", "22 16 01 20 00 59")]
    [InlineData("freeze", "on", "01 98 00 00 01 01 9B", "21 98 01 20 01 00 DB")]
    [InlineData("freeze", "off", "01 98 00 00 01 02 9C", "21 98 01 20 01 00 DB")]
    [InlineData("lens-memory", "1", "02 1E 00 00 01 00 21", "22 1E 01 20 00 61")]
    [InlineData("contrast", "50", "03 10 00 00 05 01 FF 00 32 00 4A", "23 10 01 20 00 54")]
    public async Task A_write_is_the_manuals_frame(string name, string value, string sent, string ack)
    {
        Expect(sent, ack);

        Assert.Equal(DeviceReply.Done, await _projector.WriteAsync(name, value));
    }

    [Theory]
    [InlineData("power", RunningStatus, "00 00 01 00 00 04", "on")]
    [InlineData("power", RunningStatus, "00 00 00 01 01 05", "cooling")]
    [InlineData("power", RunningStatus, "00 00 00 00 00 10", "off")]
    [InlineData("power", RunningStatus, "00 00 00 00 01 09", "warming")]
    [InlineData("power", RunningStatus, "00 00 01 00 00 FF", "on")]
    [InlineData("input", InputStatus, "00 00 02 21", "hdmi2")]
    [InlineData("input", InputStatus, "00 00 01 28", "code-0128")]
    [InlineData("signal", InputStatus, "00 00 01 21 00 00 00 00 01", "absent")]
    [InlineData("shutter", MuteStatus, "01", "closed")]
    [InlineData("freeze", BasicInformation, "02 04 00 01 21 FF 00 00 00 01", "on")]
    [InlineData("lamp-hours", LampTime, "00 01 51 46 00 00", "5")]
    [InlineData("lamp-life-left", "03 96 00 00 02 00 04 9F", "00 04 F6 FF FF FF", "-10")]
    [InlineData("serial-number", SerialNumber, "01 06 41 62 31 00 58", "Ab1")]
    [InlineData("diagnosis", ErrorStatus, "00", "ok")]
    [InlineData("diagnosis", ErrorStatus, "80", "lamp replacement warning")]
    [InlineData("diagnosis", ErrorStatus, "18 00 04", "fan error, temperature error (sensor)")]
    [InlineData("diagnosis", ErrorStatus, "04", "unlisted error (byte 1 bit 2)")]
    public async Task A_value_is_read_from_its_place_in_the_data(string name, string sent, string data, string value)
    {
        Expect(sent, Ack(sent, data));

        Assert.Equal(value, await _projector.ReadTextAsync(name));
    }

    [Theory]
    [InlineData("power", RunningStatus, "00 00 01 00 00 77", nameof(RefusalKind.NotUnderstood))]
    [InlineData("input", InputStatus, "00 00 01 FF", nameof(RefusalKind.NotNow))]
    [InlineData("signal", InputStatus, "00 00 01 21 00 01 00 00 03", nameof(RefusalKind.NotNow))]
    [InlineData("serial-number", SerialNumber, "01 06", nameof(RefusalKind.NotNow))]
    [InlineData("lamp-hours", LampTime, "00 01 FF FF FF FF", nameof(RefusalKind.NotNow))]
    [InlineData("lamp-hours", LampTime, "00 04 60", nameof(RefusalKind.NotUnderstood))]
    public async Task A_filler_or_an_odd_answer_is_no_value(string name, string sent, string data, string kind)
    {
        Expect(sent, Ack(sent, data));

        var refusal = Assert.IsType<DeviceReply.Refused>(await _projector.ReadAsync(name));

        Assert.Equal(kind, refusal.Kind.ToString());
    }

    [Fact]
    public async Task Standby_after_a_fault_is_a_fault_even_if_no_error_bit_is_set()
    {
        Expect(RunningStatus, Ack(RunningStatus, "00 00 00 00 00 06"));
        Assert.Equal("off", await _projector.ReadTextAsync("power"));
        Assert.Equal("standby after a fault", _projector.Session.TakeUnsolicited()["diagnosis"].Text);

        Expect(ErrorStatus, Ack(ErrorStatus, "00"));
        Assert.Equal("standby after a fault", await _projector.ReadTextAsync("diagnosis"));
        Expect(ErrorStatus, Ack(ErrorStatus, "10"));
        Assert.Equal("standby after a fault, fan error", await _projector.ReadTextAsync("diagnosis"));

        Expect(RunningStatus, Ack(RunningStatus, "00 00 01 00 00 04"));
        await _projector.ReadAsync("power");
        Expect(ErrorStatus, Ack(ErrorStatus, "00"));
        Assert.Equal("ok", await _projector.ReadTextAsync("diagnosis"));
    }

    [Fact]
    public async Task A_nak_is_put_into_words()
    {
        Expect("02 00 00 00 00 02", "A2 00 01 20 02 02 0D D4");

        Assert.Equal(
            new DeviceReply.Refused(RefusalKind.NotNow, "NAK 02 0D: not in this power state"),
            await _projector.WriteAsync("power", "on")
        );
    }

    [Fact]
    public async Task An_ack_can_report_a_failure()
    {
        Expect("02 0F 00 00 02 05 00 18", "22 0F 01 20 01 FF 52");

        Assert.IsType<DeviceReply.Refused>(await _projector.ActAsync("auto-setup"));
    }

    [Fact]
    public async Task An_older_model_gets_its_own_code_for_hdmi()
    {
        Expect("02 03 00 00 02 01 A1 A9", "A2 03 01 20 02 01 01 CA");
        Expect("02 03 00 00 02 01 1A 22", "22 03 01 20 01 00 47");

        Assert.Equal(DeviceReply.Done, await _projector.WriteAsync("input", "hdmi1"));
    }

    [Fact]
    public async Task A_model_without_the_input_query_is_asked_for_its_basic_information_from_then_on()
    {
        var onDisplayPort = Ack(BasicInformation, "02 04 00 01 22");
        Expect(InputStatus, "A0 85 01 20 02 00 01 49");
        Expect(BasicInformation, onDisplayPort);
        Assert.Equal("displayport", await _projector.ReadTextAsync("input"));

        Expect(BasicInformation, onDisplayPort);
        Assert.Equal("displayport", await _projector.ReadTextAsync("input"));
    }

    [Fact]
    public async Task A_late_status_is_never_taken_for_another_that_looks_alike()
    {
        Expect(RunningStatus);
        Assert.IsType<DeviceReply.Failed>(await _projector.ReadAsync("power"));

        Expect(ErrorStatus, Ack(RunningStatus, "00 00 01 00 00 04"), Ack(ErrorStatus, "00"));
        Expect(MuteStatus, Ack(MuteStatus, "01"));

        Assert.Equal("closed", await _projector.ReadTextAsync("shutter"));
    }

    [Fact]
    public async Task A_frame_with_a_wrong_checksum_gives_no_value()
    {
        Expect(LampTime, "23 96 01 20 06 00 01 50 46 00 00 78");

        Assert.Equal(
            new DeviceReply.Refused(RefusalKind.NotUnderstood, "a frame with a wrong checksum"),
            await _projector.ReadAsync("lamp-hours")
        );
    }

    [Fact]
    public async Task Noise_that_looks_like_the_start_of_a_long_frame_does_not_hide_the_reply()
    {
        Expect(LampTime, ["20 85 00 00 F0", .. FiveHours.Split(' ')]);

        Assert.Equal("5", await _projector.ReadTextAsync("lamp-hours"));
    }

    [Fact]
    public async Task An_error_status_ahead_of_the_reply_is_taken_as_a_reading()
    {
        Expect(LampTime, Ack(ErrorStatus, "01"), FiveHours);

        Assert.Equal("5", await _projector.ReadTextAsync("lamp-hours"));
        Assert.Equal("cover error", _projector.Session.TakeUnsolicited()["diagnosis"].Text);
    }

    [Fact]
    public async Task An_echo_alone_is_named_as_the_reason()
    {
        Expect(RunningStatus, RunningStatus);

        var failure = Assert.IsType<DeviceReply.Failed>(await _projector.ReadAsync("power"));

        Assert.Contains("own echo", failure.Reason, StringComparison.Ordinal);
    }

    private static byte[] ToBytes(string hex) => Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal));

    private static string ToWire(string hex) => Encoding.Latin1.GetString(ToBytes(hex));

    /// <summary>The ACK of a request, with its data filled up to 16 bytes.</summary>
    private static string Ack(string request, string data)
    {
        var asked = ToBytes(request);
        byte[] frame = [(byte)(asked[0] + 0x20), asked[1], 0x01, 0x20, 0x10, .. ToBytes(data)];
        Array.Resize(ref frame, 22);
        frame[^1] = (byte)frame.Sum(next => next);
        return Convert.ToHexString(frame);
    }

    private void Expect(string sent, params string[] answers) =>
        _projector.Expect(ToWire(sent), [.. answers.Select(ToWire)]);
}
