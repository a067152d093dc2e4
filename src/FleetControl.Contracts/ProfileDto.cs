using FleetControl.Domain;
using FleetControl.Domain.Profiles;

namespace FleetControl.Contracts;

/// <param name="Kind">setting, reading or action.</param>
/// <param name="RefusedIn">The conditions under which the device refuses it.</param>
/// <param name="Unconfirmed">The facts of this entry that no manual of the model confirms.</param>
internal sealed record EntryDto(
    string Name,
    string Kind,
    string? Values,
    string? Unit,
    IReadOnlyList<Condition> RefusedIn,
    IReadOnlyList<Value> Inputs,
    string? Needs,
    IReadOnlyList<string> Unconfirmed
)
{
    /// <summary>Other names for its values.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];
}

internal sealed record ProfileDto(
    string Model,
    string Title,
    string Protocol,
    IReadOnlyList<string> Unconfirmed,
    IReadOnlyList<EntryDto> Entries
)
{
    public static ProfileDto Of(Profile profile) =>
        new(
            profile.Model,
            profile.Title,
            profile.Protocol,
            profile.Unconfirmed,
            [
                .. profile.Parameters.Select(parameter =>
                    Entry(
                        parameter.Name,
                        parameter.Write is null ? "reading" : "setting",
                        parameter.Values,
                        parameter.Unit,
                        (parameter.Write ?? parameter.Read)!,
                        parameter.Unconfirmed
                    )
                ),
                .. profile.Actions.Select(action =>
                    Entry(action.Name, "action", null, null, action.Command, action.Unconfirmed)
                ),
            ]
        );

    private static EntryDto Entry(
        string name,
        string kind,
        ValueSet? values,
        string? unit,
        WireCommand command,
        ImmutableArray<string> unconfirmed
    ) =>
        new(
            name,
            kind,
            values?.Describe(),
            unit,
            command.Acceptability.Refused,
            command.Acceptability.Inputs,
            command.Acceptability.Needs,
            unconfirmed
        )
        {
            Aliases = values is Choices choices ? [.. choices.Aliases.Keys.Order(StringComparer.Ordinal)] : [],
        };
}
