using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.PjLink;

/// <summary>What PJLink devices say beside the specification, and what that means.</summary>
public sealed class PjLinkFieldReportTests
{
    private const string Greeting = "PJLINK 1 498e4a67\r";
    private const string Digest = "5d8409bc1c3fa39749434aa3a5c38682";

    [Fact]
    public async Task A_failure_in_answer_to_the_class_query_is_a_fault_and_settles_no_class()
    {
        var projector = Unprotected().Expect("%1CLSS ?\r", "%1CLSS=ERR4\r");
        Assert.Equal(new DeviceReply.Refused(RefusalKind.Fault, "ERR4"), await projector.ReadAsync("signal"));

        projector.Expect("%1CLSS ?\r", "%1CLSS=2\r").Expect("%2IRES ?\r", "%2IRES=-\r");
        Assert.Equal("absent", await projector.ReadTextAsync("signal"));
    }

    [Theory]
    [InlineData("ERR1\r\n", "%1INPT")]
    [InlineData("%1CLSS=\r", "%1INPT")]
    [InlineData("%1CLSS=OK\n", "%1INPT")]
    [InlineData("%1CLSS=2.00\r", "%2INPT")]
    public async Task Any_answer_to_the_class_query_settles_the_class(string answer, string header)
    {
        var projector = Unprotected().Expect("%1CLSS ?\r", answer).Expect($"{header} ?\r", $"{header}=31\r");

        Assert.Equal("31", await projector.ReadTextAsync("input"));
    }

    [Theory]
    [InlineData("ERR3\r\n", "NotNow", "ERR3")]
    [InlineData("err4\n", "Fault", "ERR4")]
    [InlineData("%1POWR=ERR7\r", "NotUnderstood", "ERR7")]
    [InlineData("%1POWR=busy\r", "NotUnderstood", "busy")]
    [InlineData("What?\r\n", "NotUnderstood", "What?")]
    public async Task Any_complete_answer_ends_a_read_and_a_write(string answer, string kind, string code)
    {
        var expected = new DeviceReply.Refused(Enum.Parse<RefusalKind>(kind), code);

        Assert.Equal(expected, await Unprotected().Expect("%1POWR ?\r", answer).ReadAsync("power"));
        Assert.Equal(expected, await Unprotected().Expect("%1POWR 1\r", answer).WriteAsync("power", "on"));
    }

    [Theory]
    [InlineData("%1POWR 1\r")]
    [InlineData("%1POWR = 1\r")]
    [InlineData("%1POWR ?\r%1POWR=1\r")]
    [InlineData("Welcome\r\n%1POWR=1\r")]
    public async Task A_value_is_found_in_any_shape_whose_meaning_is_clear(string answer) =>
        Assert.Equal("on", await Unprotected().Expect("%1POWR ?\r", answer).ReadTextAsync("power"));

    [Fact]
    public async Task A_reply_that_is_late_behind_an_odd_line_does_not_answer_the_next_request()
    {
        var projector = Unprotected().Expect("%1POWR ?\r", "Wait\r");
        await projector.ReadAsync("power");

        projector.Expect("%1CLSS ?\r", "%1POWR=ERR3\r", "%1CLSS=1\r").Expect("%1POWR 1\r", "%1POWR=OK\r");

        Assert.Equal(DeviceReply.Done, await projector.WriteAsync("power", "on"));
    }

    [Fact]
    public async Task A_line_before_a_hang_up_is_no_answer()
    {
        var projector = Unprotected().Expect("%1POWR ?\r", "Port already in use\r\n", Conversation.HangUp);

        Assert.IsType<DeviceReply.Failed>(await projector.ReadAsync("power"));
    }

    [Fact]
    public async Task An_echo_alone_is_a_failure_that_names_the_echo()
    {
        var projector = Protected().Expect($"{Digest}%1POWR 1\r", $"{Digest}%1POWR 1\r");

        var failure = Assert.IsType<DeviceReply.Failed>(await projector.WriteAsync("power", "on"));

        Assert.StartsWith("only the command's own echo", failure.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("serial-number", "%2SNUM", "", "NotNow")]
    [InlineData("serial-number", "%2SNUM", "--------", "NotUnderstood")]
    [InlineData("serial-number", "%2SNUM", "0000-0000", "NotUnderstood")]
    [InlineData("serial-number", "%2SNUM", "n/a", "NotUnderstood")]
    [InlineData("filter-hours", "%2FILT", "-1", "NotUnderstood")]
    [InlineData("input", "%2INPT", "00", "NotUnderstood")]
    [InlineData("input-width", "%2IRES", "*", "NotNow")]
    [InlineData("signal", "%2IRES", "1920x0", "NotUnderstood")]
    public async Task A_placeholder_is_no_value(string name, string header, string body, string kind)
    {
        var projector = Unprotected().Expect("%1CLSS ?\r", "%1CLSS=2\r").Expect($"{header} ?\r", $"{header}={body}\r");

        var refusal = Assert.IsType<DeviceReply.Refused>(await projector.ReadAsync(name));

        Assert.Equal(kind, refusal.Kind.ToString());
    }

    [Fact]
    public async Task A_login_that_is_refused_later_is_made_again_and_the_action_is_finished()
    {
        var projector = await LoggedInAsync();
        projector.Expect("%1CLSS ?\r", "%1CLSS=2\r").Expect("%2SVOL 1\r", "PJLINK ERRA\r", Conversation.HangUp);
        projector.Greet(Greeting).Expect($"{Digest}%2SVOL 1\r", "%2SVOL=OK\r");
        Assert.Equal(DeviceReply.Done, await projector.ActAsync("volume-increment"));

        projector.Expect("%1POWR ?\r", "%1POWR=1\r");
        Assert.Equal("on", await projector.ReadTextAsync("power"));
    }

    [Fact]
    public async Task A_device_that_wants_the_digest_before_every_command_gets_it_and_traces_do_not()
    {
        var projector = await LoggedInAsync();
        projector.Expect("%1POWR 0\r", "PJLINK ERRA\r");
        projector.Greet(Greeting).Expect($"{Digest}%1POWR 0\r", "%1POWR=OK\r");
        Assert.Equal(DeviceReply.Done, await projector.WriteAsync("power", "off"));

        projector.Expect($"{Digest}%1POWR ?\r", "%1POWR=2\r");
        Assert.Equal("cooling", await projector.ReadTextAsync("power"));
        Assert.Equal(new string('*', 32) + "%1POWR ?\r", projector.Trace[^1]);
    }

    [Fact]
    public async Task A_fresh_login_that_is_refused_too_is_a_wrong_password_and_is_not_repeated()
    {
        var projector = await LoggedInAsync();
        projector.Expect("%1POWR ?\r", "PJLINK ERRA\r", Conversation.HangUp);
        projector.Greet(Greeting).Expect($"{Digest}%1POWR ?\r", "PJLINK ERRA\r", Conversation.HangUp);

        var failure = Assert.IsType<DeviceReply.Failed>(await projector.ReadAsync("power"));

        Assert.Equal(FailureKind.WrongPassword, failure.Kind);
    }

    [Fact]
    public async Task A_fresh_login_that_is_refused_late_behind_an_odd_line_is_a_wrong_password()
    {
        var projector = Protected().Expect($"{Digest}%1POWR ?\r", "Wait\r");
        await projector.ReadAsync("power");
        projector.Session.PushUnsolicited("PJLINK ERRA\r"u8);

        var failure = Assert.IsType<DeviceReply.Failed>(await projector.ReadAsync("power"));

        Assert.Equal(FailureKind.WrongPassword, failure.Kind);
    }

    private static Conversation Unprotected() =>
        new Conversation(Models.CreateDeviceSpec(Models.PjLink)).Greet("PJLINK 0\r");

    private static Conversation Protected() =>
        new Conversation(Models.CreateDeviceSpec(Models.PjLink, password: "JBMIAProjectorLink")).Greet(Greeting);

    private static async Task<Conversation> LoggedInAsync()
    {
        var projector = Protected().Expect($"{Digest}%1POWR ?\r", "%1POWR=1\r");
        await projector.ReadAsync("power");
        return projector;
    }
}
