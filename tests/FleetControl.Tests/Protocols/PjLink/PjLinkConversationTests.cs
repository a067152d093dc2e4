using FleetControl.Domain.Requests;
using FleetControl.Protocols.PjLink;

namespace FleetControl.Tests.Protocols.PjLink;

/// <summary>What is sent to a PJLink device, and what its answers mean.</summary>
public sealed class PjLinkConversationTests
{
    private const string Password = "JBMIAProjectorLink";

    [Fact]
    public async Task The_MD5_login_matches_the_specification_and_is_sent_once_on_a_connection()
    {
        var projector = new Conversation(Models.CreateDeviceSpec(Models.PjLink, password: Password));
        projector.Greet("PJLINK 1 498e4a67\r");

        projector.Expect("5d8409bc1c3fa39749434aa3a5c38682%1POWR 1\r", "%1POWR=OK\r");
        Assert.Equal(DeviceReply.Done, await projector.WriteAsync("power", "on"));

        projector.Expect("%1POWR ?\r", "%1POWR=3\r");
        Assert.Equal("warming", await projector.ReadTextAsync("power"));

        Assert.Equal(1, projector.ConnectionCount);
        Assert.Equal(new string('*', 32) + "%1POWR 1\r", projector.Trace[0]);
    }

    [Fact]
    public async Task The_SHA256_login_matches_its_published_vector()
    {
        const string OwnNonce = "c14b279e603d8a5f17e849ba360f2dc5";
        const string Hash = "70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692";
        var device = Models.CreateDeviceSpec(Models.PjLink, password: Password, options: "login=sha256");
        var projector = new Conversation(device, channel => new PjLinkSession(channel, device, () =>
            Convert.FromHexString(OwnNonce)
        ));
        projector.Greet("PJLINK 1 498e4a67\r");
        projector.Expect("PJLINK 2\r", "PJLINK 2 3db25e10f69c47a85adb24cf361897e0\r");
        projector.Expect($"{OwnNonce}{Hash}%1POWR ?\r", "%1POWR=0\r");

        var text = await projector.ReadTextAsync("power");

        Assert.Equal("off", text);
    }

    [Theory]
    [InlineData("PJLINK ERRA\r")]
    [InlineData("")]
    [InlineData(null)]
    public async Task A_device_without_the_SHA256_login_is_named_as_such_whether_it_refuses_is_silent_or_hangs_up(
        string? answer
    )
    {
        var device = Models.CreateDeviceSpec(Models.PjLink, password: Password, options: "login=sha256");
        var projector = new Conversation(device);
        projector.Greet("PJLINK 1 498e4a67\r");
        projector.Expect("PJLINK 2\r", [answer]);

        var reply = await projector.ReadAsync("power");

        var failure = Assert.IsType<DeviceReply.Failed>(reply);
        Assert.Contains("take login=sha256 out of its link", failure.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_refused_login_fails_as_a_wrong_password()
    {
        var projector = new Conversation(Models.CreateDeviceSpec(Models.PjLink, password: Password));
        projector.Greet("PJLINK 1 498e4a67\r");
        projector.Expect("5d8409bc1c3fa39749434aa3a5c38682%1POWR ?\r", "PJLINK ERRA\r");

        var reply = await projector.ReadAsync("power");

        Assert.Equal(FailureKind.WrongPassword, Assert.IsType<DeviceReply.Failed>(reply).Kind);
    }

    [Theory]
    [InlineData("power", "%1POWR ?", "%1powr=1", "on")]
    [InlineData("power", "%1POWR ?", "\0\0%1POWR=2", "cooling")]
    [InlineData("shutter", "%1AVMT ?", "%1AVMT=11", "closed")]
    [InlineData("shutter", "%1AVMT ?", "%1AVMT=21", "open")]
    [InlineData("lamp-hours", "%1LAMP ?", "%1LAMP=45", "45")]
    [InlineData("lamp-hours", "%1LAMP ?", "%1LAMP=45 1 1200 0", "1200")]
    [InlineData("diagnosis", "%1ERST ?", "%1ERST=000000", "ok")]
    [InlineData("diagnosis", "%1ERST ?", "%1ERST=200010", "fan error, filter warning")]
    [InlineData("device-name", "%1NAME ?", "%1name=Gro\u00c3\u009fer Saal", "Großer Saal")]
    public async Task Class_1_replies_are_decoded(string name, string query, string answer, string value)
    {
        var projector = UnprotectedProjector();
        projector.Expect($"{query}\r", $"{answer}\r");

        var text = await projector.ReadTextAsync(name);

        Assert.Equal(value, text);
    }

    [Theory]
    [InlineData("signal", "%2IRES ?", "%2IRES=-", "absent")]
    [InlineData("signal", "%2IRES ?", "%2IRES=*", "present")]
    [InlineData("input-width", "%2IRES ?", "%2IRES=1920x1080", "1920")]
    [InlineData("input", "%2INPT ?", "%2INPT=3A", "3a")]
    [InlineData("freeze", "%2FREZ ?", "%2FREZ=1", "on")]
    public async Task Class_2_is_used_once_the_device_has_said_that_it_speaks_it(
        string name,
        string query,
        string answer,
        string value
    )
    {
        var projector = UnprotectedProjector();
        projector.Expect("%1CLSS ?\r", "%1CLSS=2\r");
        projector.Expect($"{query}\r", $"{answer}\r");

        var text = await projector.ReadTextAsync(name);

        Assert.Equal(value, text);
    }

    [Fact]
    public async Task A_Class_1_device_is_never_sent_a_Class_2_command()
    {
        var projector = UnprotectedProjector();

        projector.Expect("%1CLSS ?\r", "%1CLSS=1\r");
        projector.Expect("%1INPT ?\r", "%1INPT=31\r");
        Assert.Equal("31", await projector.ReadTextAsync("input"));

        var reply = await projector.WriteAsync("freeze", "on");
        Assert.Equal(RefusalKind.Unsupported, Assert.IsType<DeviceReply.Refused>(reply).Kind);

        projector.Expect("%1INPT 31\r", "%1INPT=OK\r");
        Assert.Equal(DeviceReply.Done, await projector.WriteAsync("input", "hdmi1"));
    }

    [Theory]
    [InlineData("ERR1", "Unsupported")]
    [InlineData("ERR2", "BadValue")]
    [InlineData("err3", "NotNow")]
    [InlineData("ERR4", "Fault")]
    public async Task Each_PJLink_error_is_a_refusal_of_its_own_kind(string error, string kind)
    {
        var projector = UnprotectedProjector();
        projector.Expect("%1AVMT 31\r", $"%1AVMT={error}\r");

        var reply = await projector.WriteAsync("shutter", "closed");

        Assert.Equal(kind, Assert.IsType<DeviceReply.Refused>(reply).Kind.ToString());
    }

    [Fact]
    public async Task An_unsolicited_line_is_recorded_and_not_taken_for_the_reply()
    {
        var projector = UnprotectedProjector();
        projector.Expect("%1POWR ?\r", "%2INPT=32\r%2POWR=1\r%1PO", "WR=3\r");

        var text = await projector.ReadTextAsync("power");

        Assert.Equal("warming", text);
        Assert.Equal("32", projector.Session.TakeUnsolicited()["input"].Text);
    }

    [Fact]
    public async Task A_reply_with_an_odd_body_is_a_refusal_and_not_a_failure()
    {
        var projector = UnprotectedProjector();
        projector.Expect("%1LAMP ?\r", "%1LAMP=n/a\r");

        var reply = await projector.ReadAsync("lamp-hours");

        Assert.IsType<DeviceReply.Refused>(reply);
    }

    [Fact]
    public async Task A_device_is_asked_for_its_class_again_after_an_outage()
    {
        var projector = UnprotectedProjector();
        projector.Expect("%1CLSS ?\r", "%1CLSS=2\r");
        projector.Expect("%2INPT ?\r");
        Assert.IsType<DeviceReply.Failed>(await projector.ReadAsync("input"));

        projector.Greet("PJLINK 0\r");
        projector.Expect("%1CLSS ?\r", "%1CLSS=1\r");
        projector.Expect("%1INPT ?\r", "%1INPT=31\r");
        Assert.Equal("31", await projector.ReadTextAsync("input"));
    }

    private static Conversation UnprotectedProjector() =>
        new Conversation(Models.CreateDeviceSpec(Models.PjLink)).Greet("pjlink 0\r");
}
