using FleetControl.Domain;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Protocols.AnalogWay;

/// <summary>What is sent to an Analog Way unit, and what its answers mean.</summary>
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
    public async Task The_status_answers_of_a_VScale_are_decoded(string name, string query, string answer, string value)
    {
        var unit = VScale();
        unit.Expect(query, $"{answer}\r\n");

        var text = await unit.ReadTextAsync(name);

        Assert.Equal(value, text);
    }

    [Fact]
    public async Task The_line_frequency_follows_the_manuals_formula()
    {
        var unit = VScale();
        unit.Expect("U", "UNIT40000\r\n");
        unit.Expect("IL", "ILD1271\r\n");

        var text = await unit.ReadTextAsync("line-frequency");

        Assert.Equal("31.47", text);
    }

    [Fact]
    public async Task The_frame_frequency_follows_the_manuals_formula()
    {
        var unit = VScale();
        unit.Expect("U", "UNIT40000\r\n");
        unit.Expect("IL", "ILD1271\r\n");
        unit.Expect("ID", "IFD525\r\n");

        var text = await unit.ReadTextAsync("frame-frequency");

        Assert.Equal("59.95", text);
    }

    [Fact]
    public async Task A_frequency_whose_divisor_is_zero_has_no_value()
    {
        var unit = VScale();
        unit.Expect("U", "UNIT40000\r\n");
        unit.Expect("IL", "ILD1271\r\n");
        unit.Expect("ID", "IFD0\r\n");

        var reply = await unit.ReadAsync("frame-frequency");

        Assert.IsType<DeviceReply.Refused>(reply);
    }

    [Fact]
    public async Task An_input_is_preselected_and_then_taken_once_a_take_is_available()
    {
        var unit = DiVentiX();
        unit.Expect("G", "TAKE0\r\n");
        unit.Expect("CC", "CH1\r\n");
        unit.Expect("cn", "chn2\r\n");
        unit.Expect("3cn", "TKEV0\r\nchn3\r\n");
        unit.Expect("ut", "TKEV0\r\n");
        unit.Expect("ut", "TKEV1\r\n");
        unit.Expect("1G", "TAKE1\r\nCH3\r\nchn1\r\nTAKE0\r\n");

        var reply = await unit.WriteAsync("input", "3");

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Fact]
    public async Task A_take_that_already_happened_is_not_made_again()
    {
        var unit = DiVentiX();
        unit.Expect("G", "TAKE1\r\n");
        unit.Expect("G", "TAKE0\r\n");
        unit.Expect("CC", "CH3\r\n");

        var reply = await unit.WriteAsync("input", "3");

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Fact]
    public async Task An_Octo_switches_its_input_without_a_take()
    {
        var unit = Octo();
        unit.Expect("2c", "ch2\r\nCH2\r\n");

        var reply = await unit.WriteAsync("input", "2");

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Fact]
    public async Task A_value_that_comes_back_unchanged_was_refused()
    {
        var unit = Octo();
        unit.Expect("10V", "VP128\r\n");

        var reply = await unit.WriteAsync("position-v", "10");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.BadValue, "it stays at 128"), reply);
    }

    [Fact]
    public async Task Another_type_of_unit_is_sent_no_write_even_if_it_was_right_a_moment_ago()
    {
        var unit = VScale();
        unit.Expect("sS", "STBY0\r\n");
        await unit.ReadAsync("power");

        unit.Expect("?", "DEV36\r\n");
        var reply = await unit.WriteAsync("power", "off");

        Assert.Equal(FailureKind.WrongDevice, Assert.IsType<DeviceReply.Failed>(reply).Kind);
    }

    [Fact]
    public async Task An_unconfirmed_command_is_written_after_its_query_brought_the_expected_label()
    {
        var unit = VScale();
        unit.Expect("B", "BRG128\r\n");
        unit.Expect("10B", "BRG10\r\n");

        var reply = await unit.WriteAsync("brightness", "10");

        Assert.Equal(DeviceReply.Done, reply);
    }

    [Fact]
    public async Task An_unconfirmed_command_is_not_written_if_its_query_brings_an_error()
    {
        var unit = VScale();
        unit.Expect("B", "E10\r\n");

        var reply = await unit.WriteAsync("brightness", "10");

        Assert.Equal(new DeviceReply.Refused(RefusalKind.Unsupported, "E10"), reply);
    }

    [Fact]
    public async Task An_unconfirmed_command_is_not_written_if_its_query_brings_another_label()
    {
        var unit = VScale();
        unit.Expect("B", "BLK0\r\n");

        var reply = await unit.WriteAsync("brightness", "10");

        Assert.Equal(RefusalKind.Unsupported, Assert.IsType<DeviceReply.Refused>(reply).Kind);
    }

    [Fact]
    public async Task Unsolicited_lines_are_recorded_and_the_preselection_is_not_taken_for_the_input()
    {
        var unit = VScale();
        unit.Expect("yl", "IPS0\r\nchn4\r\nch5\r\nLO", "CK1\r\n");

        var text = await unit.ReadTextAsync("lock");

        Assert.Equal("on", text);
        Assert.Equal([KeyValuePair.Create("signal", Value.Absent)], unit.Session.TakeUnsolicited());
    }

    private static Conversation VScale() => Unit(Models.VScale, deviceType: 33);

    private static Conversation DiVentiX() => Unit(Models.DiVentiX, deviceType: 36);

    private static Conversation Octo() => Unit(Models.Octo, deviceType: 26);

    /// <summary>A unit that is first asked for its device type, as every new one is.</summary>
    private static Conversation Unit(string model, int deviceType) =>
        new Conversation(Models.CreateDeviceSpec(model)).Expect("?", $"DEV{deviceType}\r\n");
}
