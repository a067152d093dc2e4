using System.Collections.Frozen;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>One scaler model: its command table, and the front panel that follows from it.</summary>
internal sealed class ScalerModel
{
    /// <param name="deviceType">The number that the model answers <c>?</c> with.</param>
    public ScalerModel(
        string name,
        int deviceType,
        int firstInput,
        int lastInput,
        ImmutableArray<ScalerCommand> commands
    )
    {
        Commands = commands;

        var twoLetterCodes = commands.Select(command => command.Code).Where(code => code.Length == 2);
        Prefixes = twoLetterCodes.Select(code => code[0]).ToFrozenSet();

        MenuItem[] settings =
        [
            .. commands.Select(command => command.Item).OfType<MenuItem>(),
            new("input", new NumberCodec(firstInput, lastInput, Width: 1), "1"),
            // Counts only on a model whose table has no standby.
            new("power", ChoiceCodec.Verbatim("on"), "on"),
        ];
        ImmutableArray<MenuItem> environment =
        [
            new("device-type", new NumberCodec(0, ushort.MaxValue, Width: 1), InvariantNumber.Format(deviceType)),
            new("signal-range", ChoiceCodec.Verbatim("in", "out"), "in"),
        ];
        Menu = new Menu(name, settings, environment);
    }

    public ImmutableArray<ScalerCommand> Commands { get; }

    /// <summary>The response to <c>#</c>, given a line for every command. Null on a model without it.</summary>
    public Func<IEnumerable<string>, IEnumerable<string>>? FormatDump { get; init; }

    /// <summary>The first letters of its two-letter commands.</summary>
    public FrozenSet<char> Prefixes { get; }

    public Menu Menu { get; }
}
