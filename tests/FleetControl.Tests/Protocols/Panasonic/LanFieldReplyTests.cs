using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.Panasonic;

/// <summary>What real Panasonic projectors send on their LAN port, beyond what the manuals show.</summary>
public sealed class LanFieldReplyTests
{
    private const string Greeting = "NTCONTROL 1 23181e1e\r";
    private const string Digest = "dbdd2dabd3d4d68c5dd970ec0c29fa64";
    private const string SecondGreeting = "NTCONTROL 1 09b075be\r";
    private const string SecondDigest = "d4a58eaea919558fb54a33a2effa8b94";

    [Theory]
    [InlineData("temperature", "00QTM:0\r", "00047\r", "47")]
    [InlineData("temperature", "00QTM:0\r", "000000/0032\r", "0")]
    [InlineData("input", "00QIN\r", "00DL1:HD2\r", "digital-link")]
    [InlineData("input", "00QIN\r", "00dl1:svd\r", "digital-link")]
    [InlineData("input", "00QIN\r", "00AU2,HD4\r", "slot2-hdmi4")]
    [InlineData("input", "00QIN\r", "00AU1,OP2:HD1\r", "slot1-optical2")]
    [InlineData("input", "00QIN\r", "00QIN\r00DVI\r", "dvi")]
    [InlineData("signal", "00QVX:NSGS1\r", "00NSGS1=No-Signal\r", "absent")]
    [InlineData("product", "00QID\r", "00OSH:0\r00RQ35K\r", "RQ35K")]
    [InlineData("unit-hours", "00QVX:RTMS1\r", "00LNSI7=+00001\r00RTMS1=0\r", "0")]
    public async Task An_answer_whose_meaning_is_clear_is_read(string name, string query, string answer, string value)
    {
        var projector = Unprotected().Expect(query, answer);

        Assert.Equal(value, await projector.ReadTextAsync(name));
    }

    [Theory]
    [InlineData("temperature", "QTM:0", "----/----")]
    [InlineData("temperature", "QTM:0", "0000/0000")]
    [InlineData("temperature", "QTM:0", "65535")]
    [InlineData("signal", "QVX:NSGS1", "NSGS1=")]
    [InlineData("signal", "QVX:NSGS1", "NSGS1=---")]
    [InlineData("signal", "QVX:NSGS1", "NSGS1=*")]
    [InlineData("diagnosis", "QVX:ERRS2", "ERRS2=---")]
    [InlineData("diagnosis", "QVX:ERRS2", "ERRS2=000000000000")]
    [InlineData("serial-number", "QSN", "000000000")]
    [InlineData("serial-number", "QSN", "")]
    [InlineData("product", "QID", "ERR9")]
    [InlineData("firmware", "QVX:SVRS0", "SVRS0=-.--")]
    [InlineData("lamp-hours", "QVX:LRTS3=00", "LRTS3=00:-1")]
    [InlineData("shutter", "QSH", "7")]
    public async Task A_placeholder_or_an_odd_answer_is_not_understood(string name, string query, string answer)
    {
        var projector = Unprotected().Expect($"00{query}\r", $"00{answer}\r");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, answer), await projector.ReadAsync(name));
    }

    [Fact]
    public async Task A_line_without_a_header_ends_an_action_as_not_understood()
    {
        var projector = Unprotected().Expect("00OAS\r", "BUSY\r");

        Assert.Equal(
            new DeviceReply.Refused(RefusalKind.NotUnderstood, "BUSY"),
            await projector.ActAsync("auto-setup")
        );
    }

    [Theory]
    [InlineData("H001", "clock battery warning (H001)")]
    [InlineData("F011 h001", "shutter error (F011), clock battery warning (H001)")]
    [InlineData("U300,F210", "intake air temperature error (U300), fan warning (F210)")]
    [InlineData("U230H011", "high temperature warning (U230), temperature sensor error (H011)")]
    [InlineData("U13", "exhaust air temperature warning (U13)")]
    [InlineData("F999", "unlisted self-diagnosis error (F999)")]
    public async Task Diagnosis_codes_are_put_into_words(string codes, string words)
    {
        var projector = Unprotected().Expect("00QVX:ERRS2\r", $"00ERRS2={codes}\r");

        Assert.Equal(words, await projector.ReadTextAsync("diagnosis"));
    }

    [Fact]
    public async Task An_echo_with_the_digest_is_skipped()
    {
        var projector = Protected().Expect($"{Digest}00QSH\r", $"{Digest}00QSH\r", "001\r");

        Assert.Equal("closed", await projector.ReadTextAsync("shutter"));
    }

    [Fact]
    public async Task A_login_that_has_expired_is_renewed_and_the_action_is_finished()
    {
        var projector = await LoggedInAsync();
        projector.Expect($"{Digest}00OAS\r", "ERRA\r", Conversation.HangUp);
        projector.Greet(SecondGreeting).Expect($"{SecondDigest}00OAS\r", "00OAS\r");

        Assert.Equal(DeviceReply.Done, await projector.ActAsync("auto-setup"));
    }

    [Fact]
    public async Task One_refusal_from_a_projector_that_closes_after_each_reply_does_not_lose_the_cue()
    {
        var projector = Protected().Expect($"{Digest}00QSH\r", "000\r", Conversation.HangUp);
        await projector.ReadAsync("shutter");
        projector.Greet(Greeting).Expect($"{Digest}00OSH:1\r", "ERRA\r");
        projector.Greet(SecondGreeting).Expect($"{SecondDigest}00OSH:1\r", "00OSH:1\r");

        Assert.Equal(DeviceReply.Done, await projector.WriteAsync("shutter", "closed"));
    }

    [Fact]
    public async Task A_refused_renewal_is_a_wrong_password_and_no_third_try_follows()
    {
        var projector = await LoggedInAsync();
        projector.Expect($"{Digest}00QSH\r", "ERRA\r", Conversation.HangUp);
        projector.Greet(SecondGreeting).Expect($"{SecondDigest}00QSH\r", "ERRA\r", Conversation.HangUp);

        var refused = await projector.ReadAsync("shutter");
        await projector.ReadAsync("shutter");

        Assert.Equal(FailureKind.WrongPassword, Assert.IsType<DeviceReply.Failed>(refused).Kind);
        Assert.Equal(2, projector.ConnectionCount);
    }

    private static async Task<Conversation> LoggedInAsync()
    {
        var projector = Protected().Expect($"{Digest}00QSH\r", "000\r");
        await projector.ReadAsync("shutter");
        return projector;
    }

    private static Conversation Protected() =>
        new Conversation(Models.CreateDeviceSpec(Models.Rq35k, password: "panasonic")).Greet(Greeting);

    private static Conversation Unprotected() =>
        new Conversation(Models.CreateDeviceSpec(Models.Rq35k)).Greet("NTCONTROL 0\r");
}
