using FleetControl.Domain;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.AnalogWay;

public sealed class AnalogWayConversationTests
{
    [Theory]
    [InlineData("measure-unit", "U", "UNIT40000", "40000")]
    [InlineData("line-duration", "IL", "ILD1271", "1271")]
    [InlineData("lines-per-frame", "ID", "IFD525", "525")]
    [InlineData("signal", "IP", "IPS1", "present")]
    [InlineData("sync-polarity-h", "IH", "IHP0", "negative")]
    [InlineData("sync-polarity-v", "IV", "IVP1", "positive")]
    [InlineData("sync-type", "IK", "IST2", "sync-on-green")]
    [InlineData("scan", "II", "IIN1", "interlaced")]
    [InlineData("out-of-range", "IO", "IOO1", "yes")]
    [InlineData("input-standard", "IF", "IFA11", "computer")]
    [InlineData("reference-standard", "XF", "REFF3", "pal")]
    [InlineData("reference-frequency", "XT", "REFT5994", "59.94")]
    [InlineData("reference", "XA", "REFA0", "internal")]
    [InlineData("transition-available", "ut", "TKEV1", "yes")]
    [InlineData("power", "sS", "STBY1", "off")]
    [InlineData("pull-down", "QE", "EPD1", "auto")]
    public async Task The_status_commands_are_decoded(string name, string query, string answer, string value) =>
        Assert.Equal(value, await VScale().Expect(query, $"{answer}\r\n").Value(name));

    [Fact]
    public async Task Frequencies_follow_the_manuals_formula_and_never_divide_by_zero()
    {
        var wire = VScale();

        Assert.Equal(
            "31.47",
            await wire.Expect("U", "UNIT40000\r\n").Expect("IL", "ILD1271\r\n").Value("line-frequency")
        );
        Assert.Equal(
            "59.95",
            await wire.Expect("U", "UNIT40000\r\n")
                .Expect("IL", "ILD1271\r\n")
                .Expect("ID", "IFD525\r\n")
                .Value("frame-frequency")
        );
        Assert.IsType<DeviceReply.Refused>(
            await wire.Expect("U", "UNIT40000\r\n")
                .Expect("IL", "ILD1271\r\n")
                .Expect("ID", "IFD0\r\n")
                .Read("frame-frequency")
        );
    }

    [Fact]
    public async Task Switching_is_preselect_wait_take()
    {
        var wire = Unit(Models.DiVentiX, 36)
            .Expect("G", "TAKE0\r\n")
            .Expect("CC", "CH1\r\n")
            .Expect("cn", "chn2\r\n")
            .Expect("3cn", "TKEV0\r\nchn3\r\n")
            .Expect("ut", "TKEV0\r\n")
            .Expect("ut", "TKEV1\r\n")
            .Expect("1G", "TAKE1\r\nCH3\r\nchn1\r\nTAKE0\r\n");

        Assert.Equal(DeviceReply.Done, await wire.Write("input", "3"));
    }

    [Fact]
    public async Task A_take_that_already_happened_is_not_made_again() =>
        Assert.Equal(
            DeviceReply.Done,
            await Unit(Models.DiVentiX, 36)
                .Expect("G", "TAKE1\r\n")
                .Expect("G", "TAKE0\r\n")
                .Expect("CC", "CH3\r\n")
                .Write("input", "3")
        );

    [Fact]
    public async Task An_Octo_switches_at_once() =>
        Assert.Equal(DeviceReply.Done, await Unit(Models.Octo, 26).Expect("2c", "ch2\r\nCH2\r\n").Write("input", "2"));

    [Fact]
    public async Task A_value_that_comes_back_unchanged_was_refused() =>
        Assert.Equal(
            new DeviceReply.Refused(RefusalKind.BadValue, "it stays at 128"),
            await Unit(Models.Octo, 26).Expect("10V", "VP128\r\n").Write("position-v", "10")
        );

    [Fact]
    public async Task Another_type_of_unit_is_sent_no_write_even_if_it_was_right_a_moment_ago()
    {
        var wire = VScale();
        await wire.Expect("sS", "STBY0\r\n").Read("power");

        var reply = await wire.Expect("?", "DEV36\r\n").Write("power", "off");

        Assert.Equal(FailureKind.WrongDevice, Assert.IsType<DeviceReply.Failed>(reply).Kind);
    }

    [Fact]
    public async Task An_unconfirmed_command_is_written_only_after_its_read_brought_the_expected_label()
    {
        Assert.Equal(
            DeviceReply.Done,
            await VScale().Expect("B", "BRG128\r\n").Expect("10B", "BRG10\r\n").Write("brightness", "10")
        );
        Assert.Equal(
            new DeviceReply.Refused(RefusalKind.Unsupported, "E10"),
            await VScale().Expect("B", "E10\r\n").Write("brightness", "10")
        );
        Assert.Equal(
            RefusalKind.Unsupported,
            Assert.IsType<DeviceReply.Refused>(await VScale().Expect("B", "BLK0\r\n").Write("brightness", "10")).Kind
        );
    }

    [Fact]
    public async Task Unasked_lines_are_heard_and_the_preselection_is_not_taken_for_the_input()
    {
        var wire = VScale().Expect("yl", "IPS0\r\nchn4\r\nch5\r\nLO", "CK1\r\n");

        Assert.Equal("on", await wire.Value("lock"));
        Assert.Equal([KeyValuePair.Create("signal", Value.Absent)], wire.Session.TakeHeard());
    }

    private static Conversation VScale() => Unit(Models.VScale, 33);

    private static Conversation Unit(string model, int type) =>
        new Conversation(Models.Device(model)).Expect("?", $"DEV{type}\r\n");
}
