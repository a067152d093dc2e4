using static FleetControl.Simulator.Tests.Support.Bench;

namespace FleetControl.Simulator.Tests.Panasonic;

/// <summary>When a projector accepts a command, against the tables in its specification.</summary>
public sealed class AcceptabilityTests
{
    private static readonly (string Setting, string Value)[] D4000Columns =
    [
        ("security", "on"),
        ("power", "off"),
        ("signal", "absent"),
        ("shutter", "closed"),
        ("freeze", "on"),
        ("test-pattern", "white"),
        ("remote", "on"),
    ];

    private static readonly (string Setting, string Value)[] F300Columns =
    [
        ("security", "on"),
        ("power", "off"),
        ("signal", "absent"),
        ("shutter", "closed"),
        ("remote", "on"),
    ];

    private static readonly string[] Inputs = ["video", "s-video", "rgb1", "rgb2", "dvi"];

    [Theory]
    [InlineData("VSG:PAL", "No No No Yes No Yes Yes")]
    [InlineData("VTH:0001", "No No No Yes No Yes Yes")]
    [InlineData("VTV:0001", "No No No Yes No Yes Yes")]
    [InlineData("VDL:0300", "No No No Yes No Yes Yes")]
    [InlineData("VLT:001", "No No No Yes No Yes Yes")]
    [InlineData("OKS:001", "No Yes Yes Yes No Yes Yes")]
    [InlineData("OFZ:1", "No No No No Yes Yes Yes")]
    [InlineData("QVB", "Yes No No Yes Yes Yes Yes")]
    [InlineData("PON", "Yes Yes Yes Yes Yes Yes ER402")]
    public void The_D4000_follows_its_printed_rows(string command, string row)
    {
        var benches = D4000Columns.Select(column => PoweredOn(D4000).With(column.Setting, column.Value));

        Assert.Equal(row, ObserveRow(benches, command));
    }

    [Theory]
    [InlineData("VSG:PAL", "video", "No No Yes No Yes")]
    [InlineData("VNR:1", "video", "No No No No Yes")]
    [InlineData("VWR:001", "rgb1", "No No No No Yes")]
    [InlineData("OSH:1", "rgb1", "No No Yes Yes Yes")]
    [InlineData("IIS:DVI", "rgb1", "No No Yes Yes ER402")]
    [InlineData("POF", "rgb1", "Yes Yes Yes Yes No")]
    [InlineData("QWR", "rgb1", "Yes No No Yes Yes")]
    [InlineData("QKS", "rgb1", "Yes Yes Yes Yes Yes")]
    public void The_F300_follows_its_printed_rows(string command, string input, string row)
    {
        var benches = F300Columns.Select(column =>
            PoweredOn(F300).With("input", input).With(column.Setting, column.Value)
        );

        Assert.Equal(row, ObserveRow(benches, command));
    }

    [Theory]
    [InlineData(D4000, "VDL:0300", "No No Yes Yes No")]
    [InlineData(D4000, "VLT:001", "No No Yes Yes No")]
    [InlineData(F300, "VSG:PAL", "Yes Yes No No No")]
    [InlineData(F300, "VNR:1", "Yes Yes No No No")]
    [InlineData(F300, "VWR:001", "No No Yes Yes Yes")]
    [InlineData(F300, "VCO:001", "Yes Yes No No No")]
    [InlineData(F300, "VPM:CIN", "Yes Yes No No No")]
    [InlineData(F300, "VPM:NAT", "No No Yes Yes Yes")]
    public void Some_commands_need_certain_inputs(string model, string command, string row)
    {
        var benches = Inputs.Select(input => PoweredOn(model).With("input", input));

        Assert.Equal(row, ObserveRow(benches, command));
    }

    [Fact]
    public void White_balance_needs_a_still_image() =>
        Assert.Equal("ER401", PoweredOn(F300).With("signal-motion", "moving").SendCommand("VWR:001"));

    /// <summary>Sends the command to a projector for each column, and writes the replies as a table's row.</summary>
    private static string ObserveRow(IEnumerable<Bench> benches, string command)
    {
        List<string> cells = [];
        foreach (var bench in benches)
        {
            var reply = bench.SendCommand(command);
            cells.Add(ToCell(reply));
        }

        return string.Join(' ', cells);
    }

    private static string ToCell(string? reply) =>
        reply switch
        {
            null => "silence",
            "ER401" => "No",
            "ER402" => "ER402",
            _ => "Yes",
        };
}
