using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.Panasonic;

/// <summary>What is sent to the LAN port of a Panasonic projector, and what its answers mean.</summary>
public sealed class LanConversationTests
{
    [Theory]
    [InlineData("NTCONTROL 0\r", "")]
    [InlineData("NTCONTROL 1 23181e1e\r", "dbdd2dabd3d4d68c5dd970ec0c29fa64")]
    [InlineData("\0ntcontrol 1 09b075be\r", "d4a58eaea919558fb54a33a2effa8b94")]
    [InlineData("NTCONTROL 2 23181e1e\r", "eb9357da4a4a37aa425d51f70c36ffa750582391b334c00ff98dbc8f802b2ecd")]
    public async Task The_login_follows_the_greeting_and_its_digest_is_kept_out_of_traces(
        string greeting,
        string digest
    )
    {
        var projector = Projector();
        projector.Greet(greeting);
        projector.Expect($"{digest}00OSH:1\r", "00OSH:1\r", Conversation.HangUp);

        var reply = await projector.WriteAsync("shutter", "closed");

        Assert.Equal(DeviceReply.Done, reply);
        Assert.Equal($"{new string('*', digest.Length)}00OSH:1\r", Assert.Single(projector.Trace));
    }

    [Fact]
    public async Task A_projector_that_hangs_up_after_each_reply_gets_a_connection_for_each_command()
    {
        var projector = UnprotectedProjector();
        projector.Expect("00QPW\r", "00001\r", Conversation.HangUp);
        projector.Greet("NTCONTROL 0\r");
        projector.Expect("00Q$S\r", "002\r", Conversation.HangUp);

        var text = await projector.ReadTextAsync("power");

        Assert.Equal("on", text);
        Assert.Equal(2, projector.ConnectionCount);
    }

    [Fact]
    public async Task A_connection_that_stays_open_gets_the_digest_with_every_command()
    {
        const string Command = "dbdd2dabd3d4d68c5dd970ec0c29fa6400QSH\r";
        var projector = Projector().Greet("NTCONTROL 1 23181e1e\r");

        projector.Expect(Command, "000\r");
        Assert.Equal("open", await projector.ReadTextAsync("shutter"));

        projector.Expect(Command, "001\r");
        Assert.Equal("closed", await projector.ReadTextAsync("shutter"));
        Assert.Equal(1, projector.ConnectionCount);
    }

    [Theory]
    [InlineData("00ER401", "NotNow")]
    [InlineData("20ER401", "NotNow")]
    [InlineData("ER401", "NotNow")]
    [InlineData("00ER402", "BadValue")]
    [InlineData("ERR1", "Unsupported")]
    [InlineData("ERR2", "BadValue")]
    [InlineData("ERR3", "NotNow")]
    [InlineData("ERR4", "NotNow")]
    public async Task Errors_of_the_projector_and_of_its_network_module_are_refusals(string error, string kind)
    {
        var projector = UnprotectedProjector();
        projector.Expect("00OFZ:1\r", $"{error}\r");

        var reply = await projector.WriteAsync("freeze", "on");

        Assert.Equal(kind, Assert.IsType<DeviceReply.Refused>(reply).Kind.ToString());
    }

    [Theory]
    [InlineData("ERRA")]
    [InlineData("ERRA 180")]
    [InlineData("ERRA180")]
    public async Task A_refused_login_or_a_lock_out_fails_as_a_wrong_password(string error)
    {
        var projector = UnprotectedProjector();
        projector.Expect("00QSH\r", $"{error}\r");

        var reply = await projector.ReadAsync("shutter");

        Assert.Equal(FailureKind.WrongPassword, Assert.IsType<DeviceReply.Failed>(reply).Kind);
    }

    [Fact]
    public async Task No_login_is_attempted_when_the_device_list_has_no_password()
    {
        var projector = new Conversation(Models.CreateDeviceSpec(Models.Rq35k));
        projector.Greet("NTCONTROL 1 23181e1e\r");

        var reply = await projector.ReadAsync("shutter");

        Assert.Equal(FailureKind.WrongPassword, Assert.IsType<DeviceReply.Failed>(reply).Kind);
    }

    [Fact]
    public async Task A_flat_panel_is_the_wrong_device_and_is_sent_nothing()
    {
        var panel = Projector();
        panel.Greet("PDPCONTROL 0\r");

        var reply = await panel.ReadAsync("shutter");

        Assert.Equal(FailureKind.WrongDevice, Assert.IsType<DeviceReply.Failed>(reply).Kind);
    }

    [Theory]
    [InlineData("lens-memory", "1", "VXX:LNMI1=+00000")]
    [InlineData("lens-memory", "10", "VXX:LNMI1=+00009")]
    [InlineData("lens-shift-h", "-2480", "VXX:LNSI7=-02480")]
    [InlineData("lens-shift-v", "12", "VXX:LNSI8=+00012")]
    [InlineData("input", "slot1-sdi1", "IIS:AU1,SD1")]
    public async Task Extended_commands_are_spelt_as_in_the_command_list(string name, string value, string command)
    {
        var projector = UnprotectedProjector();
        projector.Expect($"00{command}\r", $"00{command}\r");

        var reply = await projector.WriteAsync(name, value);

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Theory]
    [InlineData("lens-shift-h", "QVX:LNSI7", "LNSI7=-02480", "-2480")]
    [InlineData("lamp-hours", "QVX:LRTS3=00", "LRTS3=00:1577", "1577")]
    [InlineData("signal", "QVX:NSGS1", "NSGS1=NO SIGNAL", "absent")]
    [InlineData("signal", "QVX:NSGS1", "NSGS1=1080/60p", "present")]
    [InlineData("diagnosis", "QVX:ERRS2", "ERRS2=", "ok")]
    [InlineData("diagnosis", "QVX:ERRS2", "ERRS2=U200", "intake air temperature warning (U200)")]
    [InlineData("temperature", "QTM:0", "0030/0086", "30")]
    public async Task The_readings_of_a_laser_projector_are_decoded(
        string name,
        string query,
        string answer,
        string value
    )
    {
        var projector = UnprotectedProjector();
        projector.Expect($"00{query}\r", $"00{answer}\r");

        var text = await projector.ReadTextAsync(name);

        Assert.Equal(value, text);
    }

    private static Conversation Projector() => new(Models.CreateDeviceSpec(Models.Rq35k, password: "panasonic"));

    private static Conversation UnprotectedProjector() => Projector().Greet("NTCONTROL 0\r");
}
