using System.Collections.Frozen;

namespace FleetControl.Simulator.Panasonic;

internal sealed class ProjectorModel(string name, bool isAddressed, ImmutableArray<Setting> menu, ImmutableArray<Command> otherCommands)
{
    public string Name => name;

    /// <summary>Whether its frames begin with <c>ADxx;</c>.</summary>
    public bool IsAddressed => isAddressed;

    public ImmutableArray<Setting> Menu => menu;

    public FrozenDictionary<string, Setting> Settings { get; } =
        menu.Concat(Surroundings.Settings).ToDictionary(setting => setting.Name).ToFrozenDictionary();

    public FrozenDictionary<string, Command> Commands { get; } =
        menu.SelectMany(setting => setting.Commands()).Concat(otherCommands).ToDictionary(command => command.Code).ToFrozenDictionary();
}
