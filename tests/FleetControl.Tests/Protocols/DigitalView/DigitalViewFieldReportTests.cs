using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.DigitalView;

/// <summary>Echoes, banners, placeholders and odd answers on the link to a Digital View board.</summary>
public sealed class DigitalViewFieldReportTests
{
    private const string PowerQuery = "\u00c8?";
    private const string Freeze = "\u00c61";

    [Theory]
    [InlineData("signal", "\u00c9", "----")]
    [InlineData("input-width", "\u00b7", "---")]
    [InlineData("input-width", "\u00b7", "5")]
    [InlineData("power", PowerQuery, "01")]
    public async Task An_odd_answer_ends_a_read_with_its_text(string name, string query, string answer)
    {
        var reply = await Board().Expect(query, query + answer).ReadAsync(name);

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, answer), reply);
    }

    [Fact]
    public async Task An_odd_answer_ends_a_write_and_an_action_with_its_text()
    {
        var expected = new DeviceReply.Refused(RefusalKind.NotUnderstood, "X");

        Assert.Equal(expected, await Board().Expect(Freeze, Freeze + "X").WriteAsync("freeze", "on"));
        Assert.Equal(expected, await Board().Expect("\u00bd", "\u00bdX").ActAsync("osd-off"));
    }

    [Fact]
    public async Task A_line_of_text_is_an_answer_only_once_the_board_has_answered_on_the_connection()
    {
        var board = Board().Expect(PowerQuery, "ser2net port 2001\r\n");
        Assert.IsType<DeviceReply.Failed>(await board.ReadAsync("power"));

        await board.Expect(PowerQuery, PowerQuery + "1").ReadAsync("power");
        var reply = await board.Expect(PowerQuery, "Busy\r\n").ReadAsync("power");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotUnderstood, "Busy"), reply);
    }

    [Theory]
    [InlineData("input-width", "\u00b7", "000")]
    [InlineData("scan", "\u00ba", "000p")]
    public async Task A_measurement_of_zero_is_no_value(string name, string query, string answer)
    {
        var reply = await Board().Expect(query, query + answer).ReadAsync(name);

        Assert.Equal(new DeviceReply.Refused(RefusalKind.NotNow, "no value"), reply);
    }

    [Fact]
    public async Task The_echo_of_a_link_is_not_taken_for_the_acknowledgement_behind_it()
    {
        var reply = await Board().Expect(Freeze, Freeze, Freeze + "0").WriteAsync("freeze", "on");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.BadValue, "it stays at off"), reply);
    }

    [Fact]
    public async Task A_write_that_is_only_echoed_counts_if_the_board_answers_a_query()
    {
        var board = Board().Expect("\u00e10", "\u00e10").Expect(PowerQuery, PowerQuery + "1");

        Assert.Equal(DeviceReply.Done, await board.WriteAsync("shutter", "closed"));
    }

    [Fact]
    public async Task A_write_to_a_link_that_only_echoes_is_a_failure_that_names_the_echo()
    {
        var board = Board().Expect("\u00e10", "\u00e10").Expect(PowerQuery, PowerQuery).Expect(PowerQuery, PowerQuery);

        var failure = Assert.IsType<DeviceReply.Failed>(await board.WriteAsync("shutter", "closed"));

        Assert.StartsWith("only the command's own echo", failure.Reason, StringComparison.Ordinal);
    }

    private static Conversation Board() => new(Models.CreateDeviceSpec(Models.DigitalView));
}
