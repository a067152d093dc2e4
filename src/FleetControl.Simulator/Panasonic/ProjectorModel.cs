using System.Collections.Frozen;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

/// <summary>One projector model: its front panel and its commands.</summary>
internal sealed class ProjectorModel
{
    /// <param name="otherCommands">Those that are not the write or the query of one of the settings.</param>
    /// <param name="environment">Adds to <see cref="EnvironmentItems"/>, and replaces those of the same name.</param>
    public ProjectorModel(
        string name,
        bool isAddressed,
        ImmutableArray<ProjectorSetting> settings,
        ImmutableArray<ProjectorCommand> otherCommands,
        params ImmutableArray<MenuItem> environment
    )
    {
        IsAddressed = isAddressed;
        Menu = new Menu(name, [LampValues.Power, .. settings], [.. environment, .. EnvironmentItems.All]);

        // ToDictionary throws on a code that is listed twice, which ToFrozenDictionary alone might not.
        var commands = settings.SelectMany(setting => setting.CreateCommands()).Concat(otherCommands);
        Commands = commands.ToDictionary(command => command.Code).ToFrozenDictionary();
    }

    public string Name => Menu.Model;

    /// <summary>Whether its frames begin with <c>ADxx;</c>.</summary>
    public bool IsAddressed { get; }

    public bool HasLan { get; init; }

    public LampTimes LampTimes { get; init; } = new(IgnitionSeconds: 10, WarmUpSeconds: 30, CoolingSeconds: 90);

    public Menu Menu { get; }

    public FrozenDictionary<string, ProjectorCommand> Commands { get; }
}
