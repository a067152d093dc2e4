using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.Panasonic;

/// <summary>
/// What is sent to a Panasonic projector on a serial line, and what its answers mean. The literals are copied from the
/// PT-D4000 and PT-F300 RS-232C specifications, not from the profiles.
/// </summary>
public sealed class SerialConversationTests
{
    [Theory]
    [InlineData("tv-system", "auto", "VSG:AT1")]
    [InlineData("tv-system", "auto2", "VSG:AT2")]
    [InlineData("tv-system", "ntsc", "VSG:NTS")]
    [InlineData("tv-system", "ntsc4.43", "VSG:N44")]
    [InlineData("tv-system", "pal", "VSG:PAL")]
    [InlineData("tv-system", "pal-m", "VSG:PAM")]
    [InlineData("tv-system", "pal-n", "VSG:PAN")]
    [InlineData("tv-system", "secam", "VSG:SEC")]
    [InlineData("tv-system", "pal60", "VSG:P60")]
    [InlineData("position-h", "0", "VTH:0000")]
    [InlineData("position-h", "4095", "VTH:4095")]
    [InlineData("position-v", "1", "VTV:0001")]
    [InlineData("position-v", "4094", "VTV:4094")]
    [InlineData("display-lines", "300", "VDL:0300")]
    [InlineData("display-lines", "1199", "VDL:1199")]
    [InlineData("clamp-position", "2", "VLT:002")]
    [InlineData("clamp-position", "255", "VLT:255")]
    [InlineData("keystone", "-127", "OKS:000")]
    [InlineData("keystone", "-126", "OKS:001")]
    [InlineData("keystone", "+127", "OKS:254")]
    [InlineData("contrast", "-31", "VCN:001")]
    [InlineData("brightness", "31", "VBR:063")]
    [InlineData("power", "on", "PON")]
    [InlineData("input", "s-video", "IIS:SVD")]
    [InlineData("test-pattern", "white", "OTS:01")]
    public async Task A_D4000_is_set_in_addressed_frames(string name, string value, string command)
    {
        var projector = D4000();
        projector.Expect(Frame($"ADZZ;{command}"), Frame(command));

        var reply = await projector.WriteAsync(name, value);

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Theory]
    [InlineData("tv-system", "auto", "VSG:AUT")]
    [InlineData("tv-system", "secam", "VSG:SEC")]
    [InlineData("noise-reduction", "off", "VNR:0")]
    [InlineData("noise-reduction", "on", "VNR:1")]
    [InlineData("white-balance-red", "-32", "VWR:-32")]
    [InlineData("white-balance-red", "-31", "VWR:-31")]
    [InlineData("white-balance-red", "-1", "VWR:-01")]
    [InlineData("white-balance-red", "30", "VWR:030")]
    [InlineData("position-h", "-127", "VHP:-127")]
    [InlineData("shutter", "closed", "OSH:1")]
    public async Task An_F300_is_set_in_plain_frames(string name, string value, string command)
    {
        var projector = F300();
        projector.Expect(Frame(command), Frame(command));

        var reply = await projector.WriteAsync(name, value);

        Assert.Equal(DeviceReply.Done, reply);
    }

    // Columns: security, standby, no signal, shutter, freeze, test pattern, remote.
    [Theory]
    [InlineData(Models.D4000, "tv-system", "No No No Yes No Yes Yes", "")]
    [InlineData(Models.D4000, "position-h", "No No No Yes No Yes Yes", "")]
    [InlineData(Models.D4000, "position-v", "No No No Yes No Yes Yes", "")]
    [InlineData(Models.D4000, "display-lines", "No No No Yes No Yes Yes", "rgb1 rgb2")]
    [InlineData(Models.D4000, "clamp-position", "No No No Yes No Yes Yes", "rgb1 rgb2")]
    [InlineData(Models.D4000, "keystone", "No Yes Yes Yes No Yes Yes", "")]
    [InlineData(Models.D4000, "freeze", "No No No No Yes Yes Yes", "")]
    [InlineData(Models.F300, "tv-system", "No No Yes No Yes Yes Yes", "video s-video")]
    [InlineData(Models.F300, "noise-reduction", "No No No No Yes Yes Yes", "video s-video")]
    [InlineData(Models.F300, "white-balance-red", "No No No No Yes Yes Yes", "dvi rgb1 rgb2")]
    public void The_profiles_accept_a_command_in_the_conditions_that_the_manuals_list(
        string model,
        string name,
        string row,
        string inputs
    )
    {
        var acceptability = Models.GetProfile(model)[name].Write!.Acceptability;

        var cells = Enum.GetValues<Condition>()
            .Select(condition => acceptability.Refused.Contains(condition) ? "No" : "Yes");

        Assert.Equal(row, string.Join(' ', cells));
        Assert.Equal(inputs, string.Join(' ', acceptability.Inputs));
    }

    [Theory]
    [InlineData("keystone", "QKS", "001", "-126")]
    [InlineData("contrast", "QVR", "063", "31")]
    [InlineData("color-temperature", "QTE", "04", "user")]
    [InlineData("temperature", "QTM:0", "0031/0087", "31")]
    [InlineData("lamp-hours", "Q$L:1", "1234", "1234")]
    [InlineData("test-pattern", "QTS", "22", "code-22")]
    public async Task The_answers_of_a_D4000_are_decoded(string name, string query, string answer, string value)
    {
        var projector = D4000();
        projector.Expect(Frame($"ADZZ;{query}"), Frame(answer));

        var text = await projector.ReadTextAsync(name);

        Assert.Equal(value, text);
    }

    [Fact]
    public async Task A_unit_on_a_chain_is_addressed_and_answers_without_its_address()
    {
        var projector = new Conversation(Models.CreateDeviceSpec(Models.D4000, "07"));
        projector.Expect(Frame("AD07;OSH:1"), Frame("OSH:1"));

        var reply = await projector.WriteAsync("shutter", "closed");

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Fact]
    public async Task ER401_refuses_a_write_for_now()
    {
        var projector = F300();
        projector.Expect(Frame("VNR:1"), Frame("ER401"));

        var reply = await projector.WriteAsync("noise-reduction", "on");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotNow, "ER401"), reply);
    }

    [Fact]
    public async Task ER402_refuses_a_write_as_a_bad_value()
    {
        var projector = F300();
        projector.Expect(Frame("VNR:1"), Frame("ER402"));

        var reply = await projector.WriteAsync("noise-reduction", "on");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.BadValue, "ER402"), reply);
    }

    [Fact]
    public async Task An_echo_with_three_of_four_digits_confirms_a_write_as_in_the_manual()
    {
        var projector = D4000();
        projector.Expect(Frame("ADZZ;VTH:0100"), Frame("VTH:100"));

        var reply = await projector.WriteAsync("position-h", "100");

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Fact]
    public async Task An_echo_that_pads_the_number_confirms_a_write()
    {
        var projector = F300();
        projector.Expect(Frame("VNR:1"), Frame("VNR:001"));

        var reply = await projector.WriteAsync("noise-reduction", "on");

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Fact]
    public async Task An_echo_of_another_number_does_not_confirm_a_write()
    {
        var projector = F300();
        projector.Expect(Frame("VNR:1"), Frame("VNR:000"));

        var reply = await projector.WriteAsync("noise-reduction", "on");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, "VNR:000"), reply);
    }

    [Fact]
    public async Task An_error_code_that_no_manual_lists_refuses_a_write()
    {
        var projector = F300();
        projector.Expect(Frame("VNR:1"), Frame("ER403"));

        var reply = await projector.WriteAsync("noise-reduction", "on");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotNow, "ER403"), reply);
    }

    [Fact]
    public async Task An_error_code_that_no_manual_lists_is_never_read_as_a_text()
    {
        var laserOnSerialServer = Models.CreateDeviceSpec(Models.Rq35k) with
        {
            Link = Models.CreateDeviceSpec(Models.F300).Link,
        };
        var projector = new Conversation(laserOnSerialServer);
        projector.Expect(Frame("ADZZ;QID"), Frame("ER404"));

        var reply = await projector.ReadAsync("product");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotNow, "ER404"), reply);
    }

    [Fact]
    public async Task The_lamp_phase_is_asked_only_when_power_has_changed()
    {
        var projector = F300();

        projector.Expect(Frame("QPW"), Frame("000"));
        projector.Expect(Frame("Q$S"), Frame("3"));
        Assert.Equal("cooling", await projector.ReadTextAsync("power"));

        projector.Expect(Frame("QPW"), Frame("001"));
        projector.Expect(Frame("Q$S"), Frame("ER401"));
        Assert.Equal("on", await projector.ReadTextAsync("power"));

        projector.Expect(Frame("QPW"), Frame("001"));
        Assert.Equal(new DeviceReply.Answered(Value.On), await projector.ReadAsync("power", expected: Value.On));
    }

    [Fact]
    public async Task A_reply_is_found_among_noise_padding_and_split_reads()
    {
        var projector = F300();
        projector.Expect(Frame("QWR"), "\0\u00ff\u0003\u0002\u00e9x\u0003\u0002-", "3", "1\u0003\0");

        var text = await projector.ReadTextAsync("white-balance-red");

        Assert.Equal("-31", text);
    }

    [Fact]
    public async Task A_reply_that_comes_after_its_time_out_answers_nothing_else()
    {
        var projector = F300();
        projector.Expect(Frame("QVB"));
        Assert.IsType<DeviceReply.Failed>(await projector.ReadAsync("brightness"));

        // The late 001 looks just like the answer to QPW, and the real answer to QPW just like a keystone.
        projector.Expect(Frame("QPW"), Frame("001"));
        projector.Expect(Frame("QSH"), Frame("000"), Frame("ER401"));
        projector.Expect(Frame("QKS"), Frame("-12"));
        Assert.Equal("-12", await projector.ReadTextAsync("keystone"));
    }

    [Fact]
    public async Task A_unit_that_answers_only_QPW_can_still_be_powered_on_after_a_time_out()
    {
        var projector = F300();
        projector.Expect(Frame("QKS"));
        await projector.ReadAsync("keystone");

        projector.Expect(Frame("QPW"), Frame("000"));
        projector.Expect(Frame("QSH"));
        await projector.ReadAsync("power");

        projector.Expect(Frame("QPW"), Frame("000"));
        projector.Expect(Frame("QSH"));
        projector.Expect(Frame("PON"), Frame("PON"));
        Assert.Equal(DeviceReply.Done, await projector.WriteAsync("power", "on"));
    }

    [Fact]
    public async Task A_setting_is_sent_again_after_a_hang_up_and_an_action_is_not()
    {
        var projector = F300();
        projector.Expect(Frame("QSH"), Frame("0"));
        await projector.ReadAsync("shutter");

        projector.Expect(Frame("OSH:1"), [Conversation.HangUp]);
        projector.Expect(Frame("OSH:1"), Frame("OSH:1"));
        Assert.Equal(DeviceReply.Done, await projector.WriteAsync("shutter", "closed"));

        projector.Expect(Frame("OAS"), [Conversation.HangUp]);
        Assert.IsType<DeviceReply.Failed>(await projector.ActAsync("auto-setup"));
    }

    [Fact]
    public async Task A_projector_that_has_ignored_the_lamp_phase_twice_is_not_asked_for_it_again()
    {
        var projector = F300();
        projector.Expect(Frame("QPW"), Frame("001"));
        projector.Expect(Frame("Q$S"));
        Assert.Equal("on", await projector.ReadTextAsync("power"));

        ExpectFlush(projector);
        projector.Expect(Frame("QPW"), Frame("001"));
        projector.Expect(Frame("Q$S"));
        Assert.Equal("on", await projector.ReadTextAsync("power"));

        ExpectFlush(projector);
        projector.Expect(Frame("QPW"), Frame("001"));
        Assert.Equal("on", await projector.ReadTextAsync("power"));
    }

    [Fact]
    public async Task Any_projector_is_asked_for_the_hours_of_a_laser_then_of_one_lamp_then_of_its_first()
    {
        var projector = new Conversation(
            Models.CreateDeviceSpec("panasonic") with
            {
                Link = Models.CreateDeviceSpec(Models.D4000).Link,
            }
        );
        projector.Expect(Frame("ADZZ;QVX:LRTS3=00"), Frame("ER401"));
        projector.Expect(Frame("ADZZ;Q$L"), Frame("ER402"));
        projector.Expect(Frame("ADZZ;Q$L:1"), Frame("0123"));

        Assert.Equal("123", await projector.ReadTextAsync("lamp-hours"));
    }

    /// <summary>The two queries that follow every time-out, to flush out a late reply.</summary>
    private static void ExpectFlush(Conversation projector)
    {
        projector.Expect(Frame("QPW"), Frame("001"));
        projector.Expect(Frame("QSH"), Frame("0"));
    }

    private static Conversation D4000() => new(Models.CreateDeviceSpec(Models.D4000));

    private static Conversation F300() => new(Models.CreateDeviceSpec(Models.F300));

    private static string Frame(string text) => $"\u0002{text}\u0003";
}
