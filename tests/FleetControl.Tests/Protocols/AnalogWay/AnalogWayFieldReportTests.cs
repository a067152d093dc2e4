using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.AnalogWay;

/// <summary>Echoes, banners, placeholders and odd answers on the link to an Analog Way unit.</summary>
public sealed class AnalogWayFieldReportTests
{
    [Theory]
    [InlineData("signal", "IP", "IPS7")]
    [InlineData("signal", "IP", "What?")]
    [InlineData("signal", "IP", "XYZ1")]
    [InlineData("line-duration", "IL", "ILD---")]
    public async Task An_odd_answer_ends_a_read_with_its_text(string name, string query, string answer)
    {
        var reply = await VScale().Expect(query, $"{answer}\r\n").ReadAsync(name);

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, answer), reply);
    }

    [Fact]
    public async Task An_odd_answer_ends_an_action_with_its_text()
    {
        var reply = await VScale().Expect("1yS", "Busy\n").ActAsync("store");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, "Busy"), reply);
    }

    [Fact]
    public async Task A_reply_that_is_late_behind_an_odd_line_does_not_answer_the_next_request()
    {
        var unit = VScale().Expect("IP", "Wait\r\n");
        await unit.ReadAsync("signal");

        unit.Expect("?", "IPS1\r\n", "DEV33\r\n").Expect("IP", "IPS0\r\n");

        Assert.Equal("absent", await unit.ReadTextAsync("signal"));
    }

    [Fact]
    public async Task A_duration_of_zero_is_no_value()
    {
        var reply = await VScale().Expect("IL", "ILD0\r\n").ReadAsync("line-duration");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotNow, "no value"), reply);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\r\n")]
    public async Task An_echo_ahead_of_each_reply_is_skipped(string lineEnd)
    {
        var unit = Unasked().Expect("?", $"?{lineEnd}DEV33\r\n");
        unit.Expect("B", $"B{lineEnd}", "BRG128\r\n").Expect("10B", $"10B{lineEnd}BRG10\r\n");

        Assert.Equal(DeviceReply.Done, await unit.WriteAsync("brightness", "10"));
    }

    [Fact]
    public async Task An_echo_alone_is_a_failure_that_names_the_echo()
    {
        var failure = Assert.IsType<DeviceReply.Failed>(await Unasked().Expect("?", "?").ReadAsync("power"));

        Assert.StartsWith("only the command's own echo", failure.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_banner_with_no_unit_behind_it_is_no_answer()
    {
        var unit = Unasked().Greet("ser2net port 2001\r\n").Expect("?").Expect("?");

        Assert.IsType<DeviceReply.Failed>(await unit.ReadAsync("power"));
    }

    [Fact]
    public async Task A_line_before_a_hang_up_is_no_answer()
    {
        var unit = Unasked().Expect("?", "Port already in use\r\n", Conversation.HangUp);

        Assert.IsType<DeviceReply.Failed>(await unit.ReadAsync("power"));
    }

    private static Conversation Unasked() => new(Models.CreateDeviceSpec(Models.VScale));

    private static Conversation VScale() => Unasked().Expect("?", "DEV33\r\n");
}
