using System.Globalization;
using System.Text;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>An Analog Way scaler of the V-Scale's generation. A command is a code, after digits if it writes.</summary>
internal sealed class Scaler(string id, ScalerModel model, SimulationOptions options) : SimulatedDevice(id, options)
{
    private const string UnknownCommandError = "E10";
    private const string InvalidValueError = "E13";
    private const string DumpCode = "#";
    private const string FreezeCode = "Z";
    private const string AdjustedInputCode = "PC";

    public override IFamilyQueries Queries => new ScalerQueries(Model);

    protected override ScalerValues Values { get; } = new(model.Menu, new DeviceFaults(id, options), options);

    // Case tells labels apart, and the protocol has no way to refuse a read.
    public override bool SupportsFault(Fault fault) =>
        fault is not (Fault.LowerCase or Fault.RefusesInStandby) && base.SupportsFault(fault);

    public override IFrameReader CreateFrameReader() => new ScalerFrameReader(model.Prefixes);

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var startsWithValue = char.IsAsciiDigit((char)frame[0]);
        return new ParsedCommand(Encoding.Latin1.GetString(frame), IsWrite: startsWithValue, IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        var code = GetCommandCode(command);
        if (code == DumpCode && model.FormatDump is { } formatDump)
        {
            return Accept(formatDump(ReportAll()));
        }

        if (Find(code) is not { } row)
        {
            return Refuse(UnknownCommandError);
        }

        if (!command.IsWrite)
        {
            return Accept(row.Report(Values));
        }

        var digits = command.Text[..^code.Length];
        if (!ushort.TryParse(digits, CultureInfo.InvariantCulture, out var value))
        {
            return Refuse(InvalidValueError);
        }

        return Write(row, InvariantNumber.Format(value));
    }

    protected override byte[] CreateUnsolicitedReport(ParsedCommand command)
    {
        var otherCode = GetCommandCode(command) == FreezeCode ? AdjustedInputCode : FreezeCode;
        return Frame(Find(otherCode)!.Report(Values));
    }

    private static string GetCommandCode(ParsedCommand command) =>
        string.Concat(command.Text.SkipWhile(char.IsAsciiDigit));

    private static Response Accept(params IEnumerable<string> lines) => new(Frame(lines), IsRefusal: false);

    private static Response Refuse(string line) => new(Frame(line), IsRefusal: true);

    private static byte[] Frame(params IEnumerable<string> lines)
    {
        var text = string.Concat(lines.Select(line => line + "\r\n"));
        return Encoding.ASCII.GetBytes(text);
    }

    private ScalerCommand? Find(string code) => model.Commands.FirstOrDefault(row => row.Code == code);

    private List<string> ReportAll(ScalerCommand? except = null) =>
        [.. model.Commands.Where(row => row != except).Select(row => row.Report(Values))];

    // The scaler echoes the write, and then reports every other value that the write changed.
    private Response Write(ScalerCommand row, string value)
    {
        var reportsBefore = ReportAll(except: row);
        if (!row.TryWrite(Values, value))
        {
            return Refuse(row.Report(Values));
        }

        var changedReports = ReportAll(except: row).Except(reportsBefore);
        List<string> lines = [row.Label + value, .. changedReports];
        if (row.IsTrigger)
        {
            lines.Add(row.Report(Values));
        }

        return Accept(lines);
    }
}
