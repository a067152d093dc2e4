using System.Text;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.DigitalView;

/// <summary>A Digital View controller board.</summary>
internal sealed class Board(string id, SimulationOptions options) : SimulatedDevice(id, options)
{
    protected override BoardState State { get; } = new(new DeviceFaults(id, options));

    public override IFrameReader CreateFrameReader() => new BoardFrames();

    protected override Instruction? Recognise(byte[] frame)
    {
        var opcode = Convert.ToHexString(frame, 0, 1);
        var argument = Encoding.Latin1.GetString(frame.AsSpan(1));
        var reads =
            argument.EndsWith('?') || BoardOperations.ByOpcode.GetValueOrDefault(frame[0]) is { OnlyReads: true };
        return new(argument == "" ? opcode : $"{opcode} {argument}", IsWrite: !reads, IsBroadcast: false);
    }

    protected override Response Execute(Instruction request)
    {
        var (opcode, argument) = Split(request);
        var isWithheld =
            State.Faults.Has(Fault.RefusesInStandby)
            && !State.IsOn
            && !request.IsWrite
            && opcode != BoardOperations.Power;
        return !isWithheld && Run(opcode, argument) is { } reply
            ? new(reply, Refused: false)
            : new(State.Is("echo-refusals", "on") ? Frame(opcode, argument) : [], Refused: true);
    }

    protected override byte[] Remark(Instruction request) =>
        Run(Split(request).Opcode == BoardOperations.Power ? BoardOperations.Brightness : BoardOperations.Power, "?")!;

    private static (byte Opcode, string Argument) Split(Instruction request) =>
        (Convert.ToByte(request.Text[..2], 16), request.Text.Length > 2 ? request.Text[3..] : "");

    private static byte[] Frame(byte opcode, string text) => [opcode, .. Encoding.Latin1.GetBytes(text)];

    private byte[]? Run(byte opcode, string argument)
    {
        if (
            !BoardOperations.ByOpcode.TryGetValue(opcode, out var operation)
            || !argument.StartsWith(operation.Selector, StringComparison.Ordinal)
            || operation.Run(State, argument[operation.Selector.Length..]) is not { } result
        )
        {
            return null;
        }

        return Frame(opcode, argument + State.Faults.Recase(result));
    }
}
