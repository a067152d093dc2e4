using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

/// <summary>A stored value and, unless it exists on the front panel only, the commands that write and read it.</summary>
internal sealed record Setting(
    string Name,
    IParameter Parameter,
    string Default,
    (string Code, Acceptability Row)? Write = null,
    (string Code, Acceptability Row)? Query = null
) : MenuItem(Name, Parameter, Default)
{
    /// <summary>The error for a menu value that the present signal rules out, or null.</summary>
    public Func<ProjectorState, string, string?> Limit { get; init; } = (_, _) => null;

    public IEnumerable<Command> Commands()
    {
        if (Write is { } write)
        {
            yield return new Command(write.Code, write.Row, (state, parameter) => Store(state, write.Code, parameter));
        }

        if (Query is { } query)
        {
            yield return Command.Query(query.Code, query.Row, state => state.CodeOf(Name));
        }
    }

    private string Store(ProjectorState state, string command, string? parameter)
    {
        if (parameter is null || Parameter.Normalise(parameter) is not { } code)
        {
            return Errors.BadParameter;
        }

        if (Limit(state, Parameter.Decode(code)) is { } error)
        {
            return error;
        }

        state.Store(Name, code);
        return CommandText.Echo(command, code);
    }
}
