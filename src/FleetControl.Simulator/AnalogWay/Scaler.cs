using System.Globalization;
using System.Text;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>An Analog Way scaler of the V-Scale's generation.</summary>
internal sealed class Scaler(string id, ScalerModel model, SimulationOptions options) : SimulatedDevice(id, options)
{
    private const string UnknownCommand = "E10";
    private const string InvalidValue = "E13";

    protected override ScalerState State { get; } = new(model.Menu, new DeviceFaults(id, options), options);

    // Case tells labels apart, and the protocol has no way to refuse a read.
    public override bool CanHave(Fault fault) =>
        fault is not (Fault.LowerCase or Fault.RefusesInStandby) && base.CanHave(fault);

    public override IFrameReader CreateFrameReader() => new ScalerFrames(model.Prefixes);

    protected override Instruction? Recognise(byte[] frame) =>
        new(Encoding.Latin1.GetString(frame), IsWrite: char.IsAsciiDigit((char)frame[0]), IsBroadcast: false);

    protected override Response Execute(Instruction request)
    {
        var code = CodeOf(request);
        if (code == "#" && model.Dump is { } dump)
        {
            return Say(refused: false, dump(ReportAll()));
        }

        return Find(code) is not { } control ? Say(refused: true, UnknownCommand)
            : !request.IsWrite ? Say(refused: false, control.Report(State))
            : ushort.TryParse(request.Text[..^code.Length], CultureInfo.InvariantCulture, out var value)
                ? Write(control, Number.Format(value))
            : Say(refused: true, InvalidValue);
    }

    protected override byte[] Remark(Instruction request) =>
        Say(refused: false, Find(CodeOf(request) == "Z" ? "PC" : "Z")!.Report(State)).Bytes;

    private static string CodeOf(Instruction request) => string.Concat(request.Text.SkipWhile(char.IsAsciiDigit));

    private static Response Say(bool refused, params IEnumerable<string> lines) =>
        new(Encoding.ASCII.GetBytes(string.Concat(lines.Select(line => line + "\r\n"))), refused);

    private Control? Find(string code) => model.Controls.FirstOrDefault(control => control.Code == code);

    private List<string> ReportAll(Control? except = null) =>
        [.. model.Controls.Where(control => control != except).Select(control => control.Report(State))];

    private Response Write(Control control, string value)
    {
        var before = ReportAll(except: control);
        if (!control.Write(State, value))
        {
            return Say(refused: true, control.Report(State));
        }

        List<string> lines = [control.Label + value, .. ReportAll(except: control).Except(before)];
        return Say(refused: false, control.IsTrigger ? [.. lines, control.Report(State)] : lines);
    }
}
