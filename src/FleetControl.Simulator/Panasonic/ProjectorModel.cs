using System.Collections.Frozen;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

internal sealed class ProjectorModel(
    string name,
    bool isAddressed,
    ImmutableArray<Setting> menu,
    ImmutableArray<Command> otherCommands,
    params ImmutableArray<MenuItem> ownSurroundings
)
{
    public string Name => Menu.Model;

    /// <summary>Whether its frames begin with <c>ADxx;</c>.</summary>
    public bool IsAddressed => isAddressed;

    public bool HasLan { get; init; }

    public LampTimes LampTimes { get; init; } = new(Deaf: 10, WarmUp: 30, Cooling: 90);

    public Menu Menu { get; } = new(name, [LampState.Power, .. menu], [.. ownSurroundings, .. Surroundings.Settings]);

    public FrozenDictionary<string, Command> Commands { get; } =
        menu.SelectMany(setting => setting.Commands())
            .Concat(otherCommands)
            .ToDictionary(command => command.Code)
            .ToFrozenDictionary();
}
