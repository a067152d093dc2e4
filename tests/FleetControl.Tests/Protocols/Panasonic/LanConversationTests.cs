using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.Panasonic;

public sealed class LanConversationTests
{
    [Theory]
    [InlineData("NTCONTROL 0\r", "")]
    [InlineData("NTCONTROL 1 23181e1e\r", "dbdd2dabd3d4d68c5dd970ec0c29fa64")]
    [InlineData("\0ntcontrol 1 09b075be\r", "d4a58eaea919558fb54a33a2effa8b94")]
    [InlineData("NTCONTROL 2 23181e1e\r", "eb9357da4a4a37aa425d51f70c36ffa750582391b334c00ff98dbc8f802b2ecd")]
    public async Task It_logs_in_as_greeted_and_keeps_the_digest_out_of_traces(string greeting, string digest)
    {
        var wire = Projector().Greet(greeting).Expect($"{digest}00OSH:1\r", "00OSH:1\r", null);

        Assert.Equal(DeviceReply.Done, await wire.Write("shutter", "closed"));
        Assert.Equal($"{new string('*', digest.Length)}00OSH:1\r", Assert.Single(wire.Traced));
    }

    [Fact]
    public async Task A_connection_for_each_command_is_routine()
    {
        var wire = Open().Expect("00QPW\r", "00001\r", null).Greet("NTCONTROL 0\r").Expect("00Q$S\r", "002\r", null);

        Assert.Equal(("on", 2), (await wire.Value("power"), wire.Connections));
    }

    [Fact]
    public async Task A_connection_that_stays_open_gets_the_digest_with_every_command()
    {
        const string Command = "dbdd2dabd3d4d68c5dd970ec0c29fa6400QSH\r";
        var wire = Projector().Greet("NTCONTROL 1 23181e1e\r");

        await wire.Expect(Command, "000\r").Value("shutter");

        Assert.Equal(("closed", 1), (await wire.Expect(Command, "001\r").Value("shutter"), wire.Connections));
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
    public async Task Both_kinds_of_error_are_understood(string error, string kind) =>
        Assert.Equal(
            kind,
            Assert
                .IsType<DeviceReply.Refused>(await Open().Expect("00OFZ:1\r", $"{error}\r").Write("freeze", "on"))
                .Kind.ToString()
        );

    [Theory]
    [InlineData("ERRA")]
    [InlineData("ERRA 180")]
    [InlineData("ERRA180")]
    public async Task A_refused_password_is_a_state_of_its_own(string error) =>
        Assert.Equal(
            FailureKind.WrongPassword,
            Assert.IsType<DeviceReply.Failed>(await Open().Expect("00QSH\r", $"{error}\r").Read("shutter")).Kind
        );

    [Fact]
    public async Task With_no_password_to_give_no_attempt_is_used_up() =>
        Assert.Equal(
            FailureKind.WrongPassword,
            Assert
                .IsType<DeviceReply.Failed>(
                    await new Conversation(Models.Device(Models.Rq35k)).Greet("NTCONTROL 1 23181e1e\r").Read("shutter")
                )
                .Kind
        );

    [Theory]
    [InlineData("lens-memory", "1", "VXX:LNMI1=+00000")]
    [InlineData("lens-memory", "10", "VXX:LNMI1=+00009")]
    [InlineData("lens-shift-h", "-2480", "VXX:LNSI7=-02480")]
    [InlineData("lens-shift-v", "12", "VXX:LNSI8=+00012")]
    [InlineData("input", "slot1-sdi1", "IIS:AU1,SD1")]
    public async Task Extended_commands_are_spelt_as_in_the_command_list(string name, string value, string command) =>
        Assert.Equal(DeviceReply.Done, await Open().Expect($"00{command}\r", $"00{command}\r").Write(name, value));

    [Theory]
    [InlineData("lens-shift-h", "QVX:LNSI7", "LNSI7=-02480", "-2480")]
    [InlineData("lamp-hours", "QVX:LRTS3=00", "LRTS3=00:1577", "1577")]
    [InlineData("signal", "QVX:NSGS1", "NSGS1=NO SIGNAL", "absent")]
    [InlineData("signal", "QVX:NSGS1", "NSGS1=1080/60p", "present")]
    [InlineData("diagnosis", "QVX:ERRS2", "ERRS2=", "ok")]
    [InlineData("diagnosis", "QVX:ERRS2", "ERRS2=U200", "U200")]
    [InlineData("temperature", "QTM:0", "0030/0086", "30")]
    public async Task Readings_are_decoded(string name, string query, string answer, string value) =>
        Assert.Equal(value, await Open().Expect($"00{query}\r", $"00{answer}\r").Value(name));

    private static Conversation Projector() => new(Models.Device(Models.Rq35k, password: "panasonic"));

    private static Conversation Open() => Projector().Greet("NTCONTROL 0\r");
}
