using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.PlainText;

/// <summary>The BenQ profile on the wire, with the bytes of BenQ's guides and of owners' reports.</summary>
public sealed class BenQConversationTests
{
    private readonly Conversation _projector = new(Models.CreateDeviceSpec("benq"));

    [Theory]
    [InlineData("power", "*pow=?#", ">*pow=?#\r\r\n*POW=ON#\r\n", "on")]
    [InlineData("power", "*pow=?#", "*POW=OFF#", "off")]
    [InlineData("power", "*pow=?#", "\0*pow=on#\0", "on")]
    [InlineData("power", "*pow=?#", "POW=OFF#\r\n", "off")]
    [InlineData("input", "*sour=?#", "*SOUR=HDMI#\r\n", "hdmi1")]
    [InlineData("shutter", "*blank=?#", "*BLANK=ON#\r\n", "closed")]
    [InlineData("lamp-hours", "*ltim=?#", ">*ltim=?#\r\n*ltim=?#\r\n*LTIM= 1383\r\n", "1383")]
    [InlineData("lamp-2-hours", "*ltim2=?#", "*LTIM2=7#", "7")]
    [InlineData("product", "*modelname=?#", "*MODELNAME=W1070#", "W1070")]
    [InlineData("product", "*modelname=?#", ">*modelname=?#w700\r\n", "w700")]
    public async Task A_query_is_answered(string name, string query, string answer, string value)
    {
        _projector.Expect($"\r{query}\r", answer);

        Assert.Equal(value, await _projector.ReadTextAsync(name));
    }

    [Theory]
    [InlineData("power", "on", "*pow=on#", "*POW=ON#")]
    [InlineData("input", "rgb1", "*sour=RGB#", "*SOUR=RGB#")]
    [InlineData("shutter", "closed", "*blank=on#", "*BLANK=ON#")]
    [InlineData("freeze", "off", "*freeze=off#", "*FREEZE=OFF#")]
    public async Task A_write_is_confirmed_behind_its_echo(string name, string value, string command, string answer)
    {
        _projector.Expect($"\r{command}\r", $">{command}\r\r\n", $"{answer}\r\n");

        Assert.Equal(DeviceReply.Done, await _projector.WriteAsync(name, value));
    }

    [Theory]
    [InlineData("*Block item", nameof(RefusalKind.NotNow))]
    [InlineData("*POW=Block item", nameof(RefusalKind.NotNow))]
    [InlineData("*Unsupported item", nameof(RefusalKind.Unsupported))]
    [InlineData("*Illegal format", nameof(RefusalKind.BadValue))]
    public async Task A_refusal_behind_the_echo_counts(string refusal, string kind)
    {
        _projector.Expect("\r*pow=on#\r", ">*pow=on#\r\r\n", $"{refusal}#\r\n");

        var reply = await _projector.WriteAsync("power", "on");

        Assert.Equal(new DeviceReply.Refused(Enum.Parse<RefusalKind>(kind), refusal), reply);
    }

    [Fact]
    public async Task The_echo_of_a_write_is_neither_its_confirmation_nor_a_reading()
    {
        _projector.Expect("\r*blank=on#\r", ">*blank=on#\r\r\n");

        Assert.IsType<DeviceReply.Failed>(await _projector.WriteAsync("shutter", "closed"));
        Assert.Empty(_projector.Session.TakeUnsolicited());
    }

    [Fact]
    public async Task A_confirmation_that_is_just_like_the_echo_counts_once_a_query_is_answered()
    {
        _projector.Expect("\r*blank=on#\r", ">*blank=on#\r\r\n*blank=on#\r\n").Expect("\r*pow=?#\r", "*pow=on#\r\n");

        Assert.Equal(DeviceReply.Done, await _projector.WriteAsync("shutter", "closed"));
    }

    [Fact]
    public async Task A_line_about_something_else_is_a_reading_and_not_the_answer()
    {
        _projector.Expect("\r*modelname=?#\r", "*SOUR=DP#\r\n", "*MODELNAME=LU950#\r\n");

        Assert.Equal("LU950", await _projector.ReadTextAsync("product"));
        Assert.Equal("displayport", _projector.Session.TakeUnsolicited()["input"].Text);
    }
}
