using System.Text;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.DigitalView;

/// <summary>What is sent to a Digital View board, and what its answers mean. Bytes are written in hex.</summary>
public sealed class DigitalViewConversationTests
{
    [Theory]
    [InlineData("pan-v", "-120", "B2 46 38 38", "46 38 38")]
    [InlineData("pan-v", "120", "B2 30 37 38", "30 37 38")]
    [InlineData("color-temperature", "6500", "B3 32", "32")]
    [InlineData("red-level", "156", "B4 39 43", "39 43")]
    [InlineData("green-level", "255", "B5 46 46", "66 66")]
    [InlineData("blue-level", "236", "B6 45 43", "45 43")]
    [InlineData("source-display", "on", "BC 31", "31")]
    [InlineData("contrast", "128", "82 41 38 30", "38 30")]
    [InlineData("input", "dvi", "98 46 31", "46 31")]
    [InlineData("freeze", "on", "C6 31", "31")]
    public async Task A_write_is_confirmed_by_its_echo_and_the_new_value(
        string name,
        string value,
        string command,
        string result
    )
    {
        var board = Board();
        board.Expect(Bytes(command), Bytes($"{command} {result}"));

        var reply = await board.WriteAsync(name, value);

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Theory]
    [InlineData("pan-v", "B2 3F", "46 38 38", "-120")]
    [InlineData("color-temperature", "B3 3F", "34", "user")]
    [InlineData("input-width", "B7", "35 30 30", "1280")]
    [InlineData("input-height", "B8", "34 30 30", "1024")]
    [InlineData("line-frequency", "B9", "33 31 46", "79.9")]
    [InlineData("frame-frequency", "BA", "32 45 44 70", "74.9")]
    [InlineData("frame-frequency", "BA", "30 33 43", "60")]
    [InlineData("scan", "BA", "31 46 34 69", "interlaced")]
    [InlineData("osd", "BB", "31", "on")]
    [InlineData("signal", "C9", "46 31 30 30", "present")]
    [InlineData("signal", "C9", "30 30 30 30", "absent")]
    public async Task A_reply_ends_by_its_width_even_if_it_comes_a_byte_at_a_time(
        string name,
        string query,
        string answer,
        string value
    )
    {
        var singleBytes = Bytes($"00 {query} {answer}").Select(next => next.ToString());
        var board = Board();
        board.Expect(Bytes(query), [.. singleBytes]);

        var text = await board.ReadTextAsync(name);

        Assert.Equal(value, text);
    }

    [Theory]
    [InlineData("red-level-increment", "B4 2B", "45 44")]
    [InlineData("pan-v-decrement", "B2 2D", "46 46 46")]
    [InlineData("blue-level-reset", "B6 72", "45 43")]
    [InlineData("color-temperature-reset", "B3 72", "30")]
    [InlineData("osd-off", "BD", "31")]
    [InlineData("auto-setup", "C3", "31")]
    public async Task An_action_is_confirmed_by_its_echo_and_a_result_or_a_new_value(
        string name,
        string command,
        string result
    )
    {
        var board = Board();
        board.Expect(Bytes(command), Bytes($"{command} {result}"));

        var reply = await board.ActAsync(name);

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Fact]
    public async Task An_auto_setup_that_the_board_reports_as_failed_is_refused()
    {
        var board = Board();
        board.Expect(Bytes("C3"), Bytes("C3 30"));

        var reply = await board.ActAsync("auto-setup");

        Assert.IsType<DeviceReply.Refused>(reply);
    }

    [Fact]
    public async Task A_value_that_the_board_clamps_is_refused()
    {
        var board = Board();
        board.Expect(Bytes("B2 30 37 38"), Bytes("B2 30 37 38 30 33 43"));

        var reply = await board.WriteAsync("pan-v", "120");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.BadValue, "it stays at 60"), reply);
    }

    [Fact]
    public async Task A_write_that_is_ignored_twice_by_a_board_that_answers_otherwise_is_refused()
    {
        var board = Board();
        board.Expect(Bytes("C6 31"));
        board.Expect(Bytes("C8 3F"), Bytes("C8 3F 31"));
        board.Expect(Bytes("C6 31"));
        board.Expect(Bytes("C8 3F"), Bytes("C8 3F 31"));

        var reply = await board.WriteAsync("freeze", "on");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.BadValue, "not acknowledged"), reply);
    }

    [Fact]
    public async Task A_write_fails_if_the_board_ignores_its_power_query_too()
    {
        var board = Board();
        board.Expect(Bytes("C6 31"));
        board.Expect(Bytes("C8 3F"));

        var reply = await board.WriteAsync("freeze", "on");

        Assert.IsType<DeviceReply.Failed>(reply);
    }

    [Fact]
    public async Task A_late_reply_joined_to_the_awaited_one_is_passed_over()
    {
        var board = Board();
        board.Expect(Bytes("B8"), Bytes("B7 35 30 30 B8 34 30 30"));

        var text = await board.ReadTextAsync("input-height");

        Assert.Equal("1024", text);
    }

    [Theory]
    [InlineData("31", "Unsupported")]
    [InlineData("30", "NotNow")]
    public async Task A_frequent_reading_that_is_ignored_twice_is_given_up_only_if_the_board_is_on(
        string power,
        string kind
    )
    {
        var board = Board();
        board.Expect(Bytes("C9"));
        board.Expect(Bytes("C8 3F"), Bytes($"C8 3F {power}"));
        board.Expect(Bytes("C9"));
        board.Expect(Bytes("C8 3F"), Bytes($"C8 3F {power}"));

        var reply = await board.ReadAsync("signal");

        Assert.Equal(kind, Assert.IsType<DeviceReply.Refused>(reply).Kind.ToString());
    }

    private static Conversation Board() => new(Models.CreateDeviceSpec(Models.DigitalView));

    private static string Bytes(string hex) =>
        Encoding.Latin1.GetString(Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal)));
}
