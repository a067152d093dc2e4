using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.PlainText;

/// <summary>The ways of speaking that a user's own profile can describe, and that no built-in model has.</summary>
public sealed class OwnDialectTests
{
    private const string Entries = """
        settings:
          power: { set: "PW{}", query: "PW?", reply: "PW={}", values: { on: "1", off: "0" } }
          input: { set: "IN{}", query: "IN?", reply: "IN={}", values: { hdmi1: "1", hdmi2: "2" } }
        """;

    [Theory]
    [InlineData("", "PW?\r", "PW=1\n")]
    [InlineData("command-end: \"\\r\\n\"", "PW?\r\n", "PW=1\r\n")]
    [InlineData("Command_End: \";\\r\"\nreply-end: ';'", "PW?;\r", "PW=1;")]
    [InlineData("command-start: <STX>\ncommand-end: <etx>\nreply-end: <ETX>", "\u0002PW?\u0003", "\u0002PW=1\u0003")]
    [InlineData("command-start: <0xAA>\ncommand-end: none", "\u00AAPW?", "PW=1\r")]
    [InlineData("command-end: '!'\necho: true", "PW?!", "PW?!PW=1\r")]
    [InlineData("prompt: ['tv> ', '$']", "PW?\r", "tv> $ tv> PW=1\r")]
    public async Task Framing_is_as_the_profile_says(string keys, string sent, string answer)
    {
        var device = Start($"{keys}\n{Entries}").Expect(sent, answer);

        Assert.Equal("on", await device.ReadTextAsync("power"));
    }

    [Fact]
    public async Task Blanks_in_a_quoted_command_are_sent_and_a_reply_may_be_the_value_alone()
    {
        const string Profile = """
            reply: "{}"
            ack: OK
            settings:
              power: { set: "POWR{}   ", query: "POWR?   ", values: { on: "1", off: "0" } }
            """;
        var device = Start(Profile).Expect("POWR1   \r", "OK\r");
        Assert.Equal(DeviceReply.Done, await device.WriteAsync("power", "on"));

        device.Expect("POWR?   \r", "Hello\r", "1\r");
        Assert.Equal("on", await device.ReadTextAsync("power"));
    }

    [Fact]
    public async Task A_report_of_the_old_value_does_not_accept_a_write()
    {
        var device = Start(Entries).Expect("IN2\r", "IN=1\r");

        var reply = await device.WriteAsync("input", "hdmi2");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, "IN=1"), reply);
    }

    [Fact]
    public async Task A_silent_write_is_accepted_only_if_the_device_then_answers_a_query()
    {
        var device = Start($"ack: none\n{Entries}").Expect("IN2\r").Expect("PW?\r", "PW=1\r");
        Assert.Equal(DeviceReply.Done, await device.WriteAsync("input", "hdmi2"));

        device.Expect("IN1\r").Expect("PW?\r");
        Assert.IsType<DeviceReply.Failed>(await device.WriteAsync("input", "hdmi1"));
    }

    [Fact]
    public async Task A_silent_write_can_be_refused_at_once_or_late()
    {
        var device = Start($"ack: none\nrefusals: {{ E: bad-value }}\n{Entries}").Expect("IN2\r", "E\r");
        Assert.Equal(new DeviceReply.Refused(RefusalKind.BadValue, "E"), await device.WriteAsync("input", "hdmi2"));

        device.Expect("IN2\r").Expect("PW?\r", "E\r", "PW=1\r");
        Assert.Equal(
            new DeviceReply.Refused(RefusalKind.NotUnderstood, "E"),
            await device.WriteAsync("input", "hdmi2")
        );
    }

    [Fact]
    public async Task An_action_is_not_sent_again_after_a_hang_up()
    {
        var device = Start($"{Entries}\nactions:\n  preset: {{ send: PRESET1, ack: OK }}").Expect("PW?\r", "PW=1\r");
        await device.ReadAsync("power");

        device.Expect("PRESET1\r", [Conversation.HangUp]);

        Assert.IsType<DeviceReply.Failed>(await device.ActAsync("preset"));
    }

    [Fact]
    public Task A_pattern_that_would_hang_a_backtracking_matcher_is_quick() =>
        Fuzzing.Fuzzer.FinishInTimeAsync(() =>
        {
            var pattern = string.Concat(Enumerable.Repeat("{*}a", 23)) + "{*}b{}";
            var device = Start($"{Entries}\nreadings:\n  odd: {{ query: O, reply: '{pattern}', text: true }}");

            device.Session.PushUnsolicited([.. Enumerable.Repeat((byte)'a', 1000), (byte)'\r']);
            Assert.Empty(device.Session.TakeUnsolicited());

            device.Session.PushUnsolicited([.. Enumerable.Repeat((byte)'a', 1000), .. "bc\r"u8]);
            Assert.Equal("c", device.Session.TakeUnsolicited()["odd"].Text);
        });

    private static Conversation Start(string profile)
    {
        using var folder = new VenueFolder("id,model,link\nunit,own,tcp://127.0.0.1:1").WithFile(
            "profiles/own.yaml",
            $"model: own\nprotocol: text\n{profile}"
        );
        return new Conversation(folder.ReadVenue().Fleet.Devices[0]);
    }
}
