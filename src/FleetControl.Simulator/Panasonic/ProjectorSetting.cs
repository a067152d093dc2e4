using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

/// <summary>A stored value and, unless it is on the front panel only, the commands that write and read it.</summary>
internal sealed record ProjectorSetting(
    string Name,
    IMenuCodec Codec,
    string Default,
    (string Code, AcceptabilityRow Row)? Write = null,
    (string Code, AcceptabilityRow Row)? Query = null
) : MenuItem(Name, Codec, Default)
{
    /// <summary>Gives the error for a menu value that the present signal rules out, or null.</summary>
    public Func<ProjectorValues, string, string?> Validate { get; init; } = (_, _) => null;

    public IEnumerable<ProjectorCommand> CreateCommands()
    {
        if (Write is { } write)
        {
            yield return new ProjectorCommand(write.Code, write.Row, (values, parameter) =>
                Store(values, write.Code, parameter)
            );
        }

        if (Query is { } query)
        {
            yield return ProjectorCommand.Query(query.Code, query.Row, values => values.GetCode(Name));
        }
    }

    private string Store(ProjectorValues values, string commandCode, string? parameter)
    {
        if (parameter is null || Codec.Normalize(parameter) is not { } code)
        {
            return ProjectorErrors.BadParameter;
        }

        if (Validate(values, Codec.Decode(code)) is { } error)
        {
            return error;
        }

        values.SetCode(Name, code);
        return CommandText.FormatEcho(commandCode, code);
    }
}
