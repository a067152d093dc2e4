using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.DigitalView;

/// <summary>One row of the command table.</summary>
/// <param name="Width">The characters in a value that it is sent; 0 when it takes none.</param>
/// <param name="Run">Takes what follows the selector, and gives what follows the echo, or null to refuse.</param>
internal sealed record Operation(byte Opcode, int Width, Func<BoardState, string, string?> Run)
{
    /// <summary>The character that some opcodes take before their argument.</summary>
    public string Selector { get; init; } = "";

    public MenuItem? Item { get; init; }

    public bool OnlyReads { get; init; }

    public static Operation Enquiry(byte opcode, Func<BoardState, string> read) =>
        new(opcode, 0, (state, _) => read(state)) { OnlyReads = true };

    public static Operation Deed(byte opcode, Action<BoardState> act, string result = "1") =>
        new(opcode, 0, (state, _) =>
        {
            act(state);
            return result;
        });

    /// <param name="forms">Which of + - r R ? it takes in place of a value.</param>
    public static Operation Stored(byte opcode, string name, IParameter parameter, string initial, string forms)
    {
        var item = new MenuItem(name, parameter, initial);
        return new(opcode, item.DefaultCode.Length, (state, argument) =>
        {
            var form = argument is [var only] && forms.Contains(only, StringComparison.Ordinal) ? only : default;
            if (form == '?')
            {
                return state.ReportedCodeOf(name);
            }

            var code = form switch
            {
                '+' or '-' => ((HexNumber)parameter).Step(state.CodeOf(name), form == '+' ? 1 : -1),
                'r' or 'R' => item.DefaultCode,
                _ => parameter.Normalise(argument),
            };
            if (code is not null)
            {
                state.Store(name, code);
            }

            return code;
        }) { Item = item };
    }

    public bool IsComplete(ReadOnlySpan<byte> argument) =>
        argument.Length == Selector.Length + Width
        || (argument.Length == Selector.Length + 1 && "+-rR?"u8.Contains(argument[^1]));
}
