using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.PlainText;

/// <summary>The Optoma profile on the wire, with the bytes of Optoma's manuals.</summary>
public sealed class OptomaConversationTests
{
    private const string PowerQuery = "~00124 1\r";

    private readonly Conversation _projector = new(Models.CreateDeviceSpec("optoma"));

    [Theory]
    [InlineData("power", PowerQuery, "OK1\r", "on")]
    [InlineData("power", PowerQuery, "\0Ok0\r\n", "off")]
    [InlineData("input", "~00121 1\r", "Ok8\r", "hdmi2")]
    [InlineData("signal", "~00121 1\r", "Ok0\r", "absent")]
    [InlineData("shutter", "~00355 1\r", "Ok1\r", "closed")]
    [InlineData("lamp-hours", "~00108 1\r", "Ok01234\r", "1234")]
    [InlineData("lamp-hours", "~00108 1\r", "Ok0001234/0000210\r", "1444")]
    [InlineData("temperature", "~00150 18\r", "INFO3\rOk41\r", "41")]
    [InlineData("firmware", "~00122 1\r", "OkC01.23\r", "C01.23")]
    [InlineData("diagnosis", PowerQuery, "Ok1\r", "ok")]
    public async Task A_query_is_answered(string name, string query, string answer, string value)
    {
        _projector.Expect(query, answer);

        Assert.Equal(value, await _projector.ReadTextAsync(name));
    }

    [Theory]
    [InlineData("power", "on", "~0000 1\r")]
    [InlineData("power", "off", "~0000 0\r")]
    [InlineData("input", "hdmi2", "~0012 15\r")]
    [InlineData("shutter", "closed", "~0002 1\r")]
    [InlineData("freeze", "on", "~0004 1\r")]
    [InlineData("test-pattern", "grid", "~00195 1\r")]
    public async Task A_write_passes_or_fails(string name, string value, string command)
    {
        _projector.Expect(command, "P\r");
        Assert.Equal(DeviceReply.Done, await _projector.WriteAsync(name, value));

        _projector.Expect(command, "F\r");
        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotNow, "F"), await _projector.WriteAsync(name, value));
    }

    [Theory]
    [InlineData("serial-number", "~00353 1\r", "Ok0000000")]
    [InlineData("serial-number", "~00353 1\r", "OkN/A")]
    [InlineData("temperature", "~00150 18\r", "Ok----")]
    [InlineData("lamp-hours", "~00108 1\r", "Ok-1")]
    [InlineData("power", PowerQuery, "Ok")]
    public async Task A_filler_is_no_value(string name, string query, string answer)
    {
        _projector.Expect(query, $"{answer}\r");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, answer), await _projector.ReadAsync(name));
    }

    [Fact]
    public async Task A_notice_ahead_of_the_reply_is_a_reading()
    {
        _projector.Expect("~0000 0\r", "INFO2\r", "P\r");

        Assert.Equal(DeviceReply.Done, await _projector.WriteAsync("power", "off"));
        Assert.Equal("cooling", _projector.Session.TakeUnsolicited()["power"].Text);
    }

    [Fact]
    public async Task A_fault_that_was_announced_stands_until_the_next_start()
    {
        _projector.Session.PushUnsolicited("INFO6\rINFO2\rINFO0\r"u8);
        _projector.Expect(PowerQuery, "Ok0\r");
        Assert.Equal("stalled fan (INFO6)", await _projector.ReadTextAsync("diagnosis"));

        _projector.Expect(PowerQuery, "INFO1\rOk1\r");
        Assert.Equal("ok", await _projector.ReadTextAsync("diagnosis"));
    }

    [Fact]
    public async Task A_later_warning_does_not_hide_a_fault()
    {
        _projector.Expect(PowerQuery, "INFO6\rINFO8\rINFO6\rINFO8\rOk1\r");

        Assert.Equal(
            "stalled fan (INFO6), light source life warning (INFO8)",
            await _projector.ReadTextAsync("diagnosis")
        );
    }

    [Theory]
    [InlineData("command-start: '~00'\nactions: { other: { send: 112 1 } }")]
    [InlineData("settings: { other: { set: '~00{} 1', range: [100, 120] } }")]
    public void A_reset_is_refused_however_it_is_put_together(string entries)
    {
        using var folder = new VenueFolder().WithFile("profiles/own.yaml", $"model: own\nextends: optoma\n{entries}");

        Assert.Contains("erases or resets", Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_reply_that_nobody_waits_for_names_nothing_and_is_no_reading()
    {
        _projector.Session.PushUnsolicited("Ok1\r"u8);

        Assert.Empty(_projector.Session.TakeUnsolicited());
    }

    [Fact]
    public async Task A_reply_after_the_time_out_is_not_taken_for_the_next_answer()
    {
        _projector.Expect("~00108 1\r");
        Assert.IsType<DeviceReply.Failed>(await _projector.ReadAsync("lamp-hours"));

        _projector.Expect(PowerQuery, "Ok01234\r", "Ok1\r").Expect("~00150 18\r", "Ok41\r");

        Assert.Equal("41", await _projector.ReadTextAsync("temperature"));
    }

    [Fact]
    public async Task A_link_that_only_echoes_is_named()
    {
        _projector.Expect(PowerQuery, PowerQuery);

        var failure = Assert.IsType<DeviceReply.Failed>(await _projector.ReadAsync("power"));

        Assert.StartsWith("only the command's own echo", failure.Reason, StringComparison.Ordinal);
    }
}
