using System.Text;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.DigitalView;

/// <summary>
/// A Digital View controller board. A frame is an opcode byte and an argument; the text of its command is the opcode
/// in hex and then, after a space, any argument.
/// </summary>
internal sealed class Board(string id, SimulationOptions options) : SimulatedDevice(id, options)
{
    private const int OpcodeDigits = 2;
    private const int ArgumentStart = OpcodeDigits + 1;

    public override IFamilyQueries Queries => new BoardQueries();

    protected override BoardValues Values { get; } = new(new DeviceFaults(id, options));

    public override IFrameReader CreateFrameReader() => new BoardFrameReader();

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var hexOpcode = Convert.ToHexString(frame, offset: 0, length: 1);
        var argument = Encoding.Latin1.GetString(frame.AsSpan(1));
        var text = argument == "" ? hexOpcode : $"{hexOpcode} {argument}";

        var row = BoardCommands.ByOpcode.GetValueOrDefault(frame[0]);
        var isRead = argument.EndsWith('?') || row is { IsReadOnly: true };
        return new ParsedCommand(text, IsWrite: !isRead, IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        var opcode = GetOpcode(command);
        var argument = GetArgument(command);

        var refusesQueries = Values.Faults.Has(Fault.RefusesInStandby) && !Values.IsOn;
        if (refusesQueries && !command.IsWrite && opcode != BoardCommands.Power)
        {
            return Refuse(opcode, argument);
        }

        var bytes = Run(opcode, argument);
        return bytes is null ? Refuse(opcode, argument) : new Response(bytes, IsRefusal: false);
    }

    protected override byte[] CreateUnsolicitedReport(ParsedCommand command)
    {
        var otherOpcode = GetOpcode(command) == BoardCommands.Power ? BoardCommands.Brightness : BoardCommands.Power;
        return Run(otherOpcode, "?")!;
    }

    private static byte GetOpcode(ParsedCommand command) => Convert.ToByte(command.Text[..OpcodeDigits], fromBase: 16);

    private static string GetArgument(ParsedCommand command) =>
        command.Text.Length > OpcodeDigits ? command.Text[ArgumentStart..] : "";

    private static byte[] Frame(byte opcode, string text) => [opcode, .. Encoding.Latin1.GetBytes(text)];

    private Response Refuse(byte opcode, string argument)
    {
        byte[] bytes = Values.Is("echo-refusals", "on") ? Frame(opcode, argument) : [];
        return new Response(bytes, IsRefusal: true);
    }

    /// <returns>The echo followed by the result, or null when the command is refused.</returns>
    private byte[]? Run(byte opcode, string argument)
    {
        if (!BoardCommands.ByOpcode.TryGetValue(opcode, out var row))
        {
            return null;
        }

        if (!argument.StartsWith(row.Selector, StringComparison.Ordinal))
        {
            return null;
        }

        var result = row.Run(Values, argument[row.Selector.Length..]);
        return result is null ? null : Frame(opcode, argument + Values.Faults.ApplyLowerCase(result));
    }
}
