using FleetControl.Domain.Requests;
using FleetControl.Protocols.Panasonic;
using FleetControl.Protocols.Probing;

namespace FleetControl.Tests.Protocols.Panasonic;

/// <summary>Odd answers and echoes on a Panasonic projector's serial line.</summary>
public sealed class SerialFieldReplyTests
{
    [Theory]
    [InlineData("\u0002----\u0003", "----")]
    [InlineData("\u0002\u0003", " ")]
    public async Task An_odd_answer_ends_a_read_and_the_next_command_follows_directly(string answer, string text)
    {
        var projector = F300().Expect("\u0002Q$L\u0003", answer);
        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, text), await projector.ReadAsync("lamp-hours"));

        projector.Expect("\u0002OSH:1\u0003", "\u0002OSH:1\u0003");
        Assert.Equal(DeviceReply.Done, await projector.WriteAsync("shutter", "closed"));
    }

    [Fact]
    public async Task A_reply_that_comes_late_behind_an_odd_frame_does_not_answer_the_next_query()
    {
        var projector = F300().Expect("\u0002QVB\u0003", "\u0002??\u0003");
        await projector.ReadAsync("brightness");
        projector.Expect("\u0002QKS\u0003", "\u0002001\u0003", "\u0002-12\u0003");

        Assert.Equal("-12", await projector.ReadTextAsync("keystone"));
    }

    [Fact]
    public async Task An_odd_answer_to_the_lamp_phase_leaves_power_as_it_was_read()
    {
        var projector = F300().Expect("\u0002QPW\u0003", "\u0002001\u0003").Expect("\u0002Q$S\u0003", "\u00029\u0003");

        Assert.Equal("on", await projector.ReadTextAsync("power"));
    }

    [Fact]
    public async Task An_odd_answer_to_the_shutter_query_still_flushes_the_line_after_a_time_out()
    {
        var projector = F300().Expect("\u0002QKS\u0003");
        await projector.ReadAsync("keystone");
        projector.Expect("\u0002QPW\u0003", "\u0002001\u0003").Expect("\u0002QSH\u0003", "\u0002??\u0003");
        projector.Expect("\u0002POF\u0003", "\u0002POF\u0003");

        Assert.Equal(DeviceReply.Done, await projector.WriteAsync("power", "off"));
    }

    [Fact]
    public async Task The_echo_of_a_write_does_not_hide_its_refusal()
    {
        var projector = await BehindEchoingLinkAsync();
        projector.Expect("\u0002OSH:1\u0003", "\u0002OSH:1\u0003", "\u0002ER401\u0003");

        Assert.Equal(
            new DeviceReply.Refused(RefusalKind.NotNow, "ER401"),
            await projector.WriteAsync("shutter", "closed")
        );
    }

    [Fact]
    public async Task The_second_copy_of_a_write_acknowledges_it()
    {
        var projector = await BehindEchoingLinkAsync();
        projector.Expect("\u0002OSH:1\u0003", "\u0002OSH:1\u0003", "\u0002OSH:1\u0003");

        Assert.Equal(DeviceReply.Done, await projector.WriteAsync("shutter", "closed"));
    }

    [Fact]
    public async Task A_late_second_copy_of_the_first_write_does_not_answer_the_next_query()
    {
        var projector = F300().Expect("\u0002PON\u0003", "\u0002PON\u0003");
        await projector.WriteAsync("power", "on");
        projector.Expect("\u0002QIN\u0003", "\u0002QIN\u0003", "\u0002PON\u0003", "\u0002DVI\u0003");

        Assert.Equal("dvi", await projector.ReadTextAsync("input"));
    }

    [Fact]
    public async Task The_echo_alone_does_not_acknowledge_a_write()
    {
        var projector = await BehindEchoingLinkAsync();
        projector.Expect("\u0002OSH:1\u0003", "\u0002OSH:1\u0003");

        Assert.IsType<DeviceReply.Failed>(await projector.WriteAsync("shutter", "closed"));
    }

    [Theory]
    [InlineData(Models.F300, "\u0002QIN\u0003")]
    [InlineData(Models.D4000, "\u0002ADZZ;QIN\u0003")]
    public async Task An_echo_alone_is_no_device_and_the_reason_says_so(string model, string query)
    {
        var projector = new Conversation(Models.CreateDeviceSpec(model)).Expect(query, query);

        var failure = Assert.IsType<DeviceReply.Failed>(await projector.ReadAsync("input"));

        Assert.StartsWith("the link sends each command back", failure.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_probe_finds_the_model_behind_an_echo()
    {
        var line = F300()
            .Expect("\u0002ADZZ;QPW\u0003", "\u0002ADZZ;QPW\u0003", "\u0002001\u0003")
            .Expect("\u0002ADZZ;QID\u0003", "\u0002ADZZ;QID\u0003", "\u0002RQ35K\u0003");
        var prober = new Prober(line, [Models.GetProfile(Models.Rq35k)]);

        var result = await new PanasonicSerialProbe().IdentifyAsync(prober, address: null);

        Assert.Equal(Models.Rq35k, result?.Model);
    }

    [Fact]
    public async Task The_LAN_probe_finds_the_model_behind_an_echo()
    {
        var line = F300().Expect("00QID\r", "00QID\r", "00RQ35K\r");
        var prober = new Prober(line, [Models.GetProfile(Models.Rq35k)]);

        var result = await new NtControlProbe().IdentifyAsync(prober, "NTCONTROL 0\r");

        Assert.Equal(Models.Rq35k, result?.Model);
    }

    private static async Task<Conversation> BehindEchoingLinkAsync()
    {
        var projector = F300().Expect("\u0002QIN\u0003", "\u0002QIN\u0003", "\u0002DVI\u0003");
        Assert.Equal("dvi", await projector.ReadTextAsync("input"));
        return projector;
    }

    private static Conversation F300() => new(Models.CreateDeviceSpec(Models.F300));
}
