using FleetControl.Domain;
using FleetControl.Domain.Profiles;

namespace FleetControl.Contracts;

/// <summary>One setting, reading or action of a model.</summary>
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

    public static EntryDto Of(Parameter parameter)
    {
        var kind = parameter.Write is null ? "reading" : "setting";
        var command = parameter.Write ?? parameter.Read!;
        return Of(parameter.Name, kind, command.Acceptability, parameter.Unconfirmed) with
        {
            Values = parameter.Values.Describe(),
            Unit = parameter.Unit,
            Aliases = parameter.Values is Choices choices
                ? [.. choices.Aliases.Keys.Order(StringComparer.Ordinal)]
                : [],
        };
    }

    public static EntryDto Of(DeviceAction action) =>
        Of(action.Name, "action", action.Command.Acceptability, action.Unconfirmed);

    private static EntryDto Of(string name, string kind, Acceptability row, ImmutableArray<string> unconfirmed) =>
        new(name, kind, Values: null, Unit: null, row.Refused, row.Inputs, row.Needs, unconfirmed);
}

/// <summary>What a model can do.</summary>
internal sealed record ProfileDto(
    string Model,
    string Title,
    string Protocol,
    IReadOnlyList<string> Unconfirmed,
    IReadOnlyList<EntryDto> Entries
)
{
    public static ProfileDto Of(Profile profile)
    {
        List<EntryDto> entries = [.. profile.Parameters.Select(EntryDto.Of), .. profile.Actions.Select(EntryDto.Of)];
        return new ProfileDto(profile.Model, profile.Title, profile.Protocol, profile.Unconfirmed, entries);
    }
}
