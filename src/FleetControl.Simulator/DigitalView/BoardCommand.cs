using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.DigitalView;

/// <summary>One row of a board's command table.</summary>
/// <param name="Width">The characters in a value that it is sent; 0 when it takes none.</param>
/// <param name="Run">Takes what follows the selector, and gives what follows the echo, or null to refuse.</param>
internal sealed record BoardCommand(byte Opcode, int Width, Func<BoardValues, string, string?> Run)
{
    /// <summary>What may be sent in place of a value: step up, step down, reset (in either case) and query.</summary>
    public const string AllOperators = "+-rR?";

    /// <summary>The character that some opcodes take before their argument.</summary>
    public string Selector { get; init; } = "";

    /// <summary>The front-panel setting that it reads and writes, if any.</summary>
    public MenuItem? Item { get; init; }

    public bool IsReadOnly { get; init; }

    /// <summary>A command that takes no argument and reports something.</summary>
    public static BoardCommand Query(byte opcode, Func<BoardValues, string> read) =>
        new(opcode, Width: 0, (values, _) => read(values)) { IsReadOnly = true };

    /// <summary>A command that takes no argument and runs an action.</summary>
    public static BoardCommand Trigger(byte opcode, Action<BoardValues> action, string result = "1")
    {
        return new BoardCommand(opcode, Width: 0, RunAction);

        string RunAction(BoardValues values, string argument)
        {
            action(values);
            return result;
        }
    }

    /// <summary>A command that reads and writes one setting.</summary>
    /// <param name="operators">Which of <see cref="AllOperators"/> it takes.</param>
    public static BoardCommand Stored(byte opcode, string name, IMenuCodec codec, string defaultValue, string operators)
    {
        var item = new MenuItem(name, codec, defaultValue);
        return new BoardCommand(opcode, item.DefaultCode.Length, RunStored) { Item = item };

        string? RunStored(BoardValues values, string argument)
        {
            var isOperator = argument.Length == 1 && operators.Contains(argument[0], StringComparison.Ordinal);
            if (isOperator && argument == "?")
            {
                return values.GetReportedCode(name);
            }

            var newCode = isOperator ? ApplyOperator(argument[0], item, values) : codec.Normalize(argument);
            if (newCode is not null)
            {
                values.SetCode(name, newCode);
            }

            return newCode;
        }
    }

    /// <summary>Whether the bytes after the opcode hold a whole value, or an operator.</summary>
    public bool IsComplete(ReadOnlySpan<byte> argument)
    {
        var lengthAfterSelector = argument.Length - Selector.Length;
        if (lengthAfterSelector == Width)
        {
            return true;
        }

        return lengthAfterSelector == 1 && AllOperators.Contains((char)argument[^1], StringComparison.Ordinal);
    }

    private static string ApplyOperator(char symbol, MenuItem item, BoardValues values)
    {
        if (symbol is 'r' or 'R')
        {
            return item.DefaultCode;
        }

        // Only levels take + and -.
        var level = (HexNumberCodec)item.Codec;
        var step = symbol == '+' ? 1 : -1;
        return level.Step(values.GetCode(item.Name), step);
    }
}
