using FleetControl.Domain.Requests;
using FleetControl.Protocols.PjLink;

namespace FleetControl.Tests.Protocols.PjLink;

public sealed class PjLinkConversationTests
{
    private const string Password = "JBMIAProjectorLink";

    [Fact]
    public async Task The_MD5_login_is_the_specifications_and_the_connection_stays_open()
    {
        var wire = new Conversation(Models.Device(Models.PjLink, password: Password)).Greet("PJLINK 1 498e4a67\r");

        Assert.Equal(
            DeviceReply.Done,
            await wire.Expect("5d8409bc1c3fa39749434aa3a5c38682%1POWR 1\r", "%1POWR=OK\r").Write("power", "on")
        );
        Assert.Equal("warming", await wire.Expect("%1POWR ?\r", "%1POWR=3\r").Value("power"));
        Assert.Equal((1, new string('*', 32) + "%1POWR 1\r"), (wire.Connections, wire.Traced[0]));
    }

    [Fact]
    public async Task The_SHA256_login_matches_its_published_vector()
    {
        const string Ours = "c14b279e603d8a5f17e849ba360f2dc5";
        var device = Models.Device(Models.PjLink, password: Password, options: "login=sha256");
        var wire = new Conversation(device, line => new PjLinkSession(line, device, () => Convert.FromHexString(Ours)))
            .Greet("PJLINK 1 498e4a67\r")
            .Expect("PJLINK 2\r", "PJLINK 2 3db25e10f69c47a85adb24cf361897e0\r")
            .Expect($"{Ours}70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692%1POWR ?\r", "%1POWR=0\r");

        Assert.Equal("off", await wire.Value("power"));
    }

    [Theory]
    [InlineData("PJLINK ERRA\r")]
    [InlineData("")]
    [InlineData(null)]
    public async Task A_device_without_the_SHA256_login_is_named_as_such_whether_it_refuses_is_silent_or_hangs_up(
        string? answer
    )
    {
        var wire = new Conversation(Models.Device(Models.PjLink, password: Password, options: "login=sha256")).Greet(
            "PJLINK 1 498e4a67\r"
        );

        var reply = await wire.Expect("PJLINK 2\r", [answer]).Read("power");

        Assert.Contains(
            "take login=sha256 out of its link",
            Assert.IsType<DeviceReply.Failed>(reply).Reason,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_wrong_password_is_a_state_of_its_own()
    {
        var wire = new Conversation(Models.Device(Models.PjLink, password: Password)).Greet("PJLINK 1 498e4a67\r");

        var reply = await wire.Expect("5d8409bc1c3fa39749434aa3a5c38682%1POWR ?\r", "PJLINK ERRA\r").Read("power");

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
    public async Task Class_1_replies_are_decoded(string name, string query, string answer, string value) =>
        Assert.Equal(value, await Open().Expect($"{query}\r", $"{answer}\r").Value(name));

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
    ) =>
        Assert.Equal(
            value,
            await Open().Expect("%1CLSS ?\r", "%1CLSS=2\r").Expect($"{query}\r", $"{answer}\r").Value(name)
        );

    [Fact]
    public async Task A_Class_1_device_is_never_sent_a_Class_2_command()
    {
        var wire = Open();

        Assert.Equal(
            "31",
            await wire.Expect("%1CLSS ?\r", "%1CLSS=1\r").Expect("%1INPT ?\r", "%1INPT=31\r").Value("input")
        );
        Assert.Equal(
            RefusalKind.Unsupported,
            Assert.IsType<DeviceReply.Refused>(await wire.Write("freeze", "on")).Kind
        );
        Assert.Equal(DeviceReply.Done, await wire.Expect("%1INPT 31\r", "%1INPT=OK\r").Write("input", "hdmi1"));
    }

    [Theory]
    [InlineData("ERR1", "Unsupported")]
    [InlineData("ERR2", "BadValue")]
    [InlineData("err3", "NotNow")]
    [InlineData("ERR4", "NotNow")]
    public async Task Errors_are_understood(string error, string kind) =>
        Assert.Equal(
            kind,
            Assert
                .IsType<DeviceReply.Refused>(
                    await Open().Expect("%1AVMT 31\r", $"%1AVMT={error}\r").Write("shutter", "closed")
                )
                .Kind.ToString()
        );

    [Fact]
    public async Task An_unasked_line_is_heard_and_the_reply_still_matches()
    {
        var wire = Open().Expect("%1POWR ?\r", "%2INPT=32\r%2POWR=1\r%1PO", "WR=3\r");

        Assert.Equal("warming", await wire.Value("power"));
        Assert.Equal("32", wire.Session.TakeHeard()["input"].Text);
    }

    [Fact]
    public async Task One_odd_reply_is_no_dead_device() =>
        Assert.IsType<DeviceReply.Refused>(await Open().Expect("%1LAMP ?\r", "%1LAMP=n/a\r").Read("lamp-hours"));

    private static Conversation Open() => new Conversation(Models.Device(Models.PjLink)).Greet("pjlink 0\r");
}
