using FleetControl.Simulator.Lamps;

namespace FleetControl.Simulator.Panasonic;

/// <summary>One command of a projector: its code, when it is accepted, and what it does.</summary>
/// <param name="Run">Takes the parameter, if one was sent, and gives the text of the response.</param>
internal sealed record ProjectorCommand(string Code, AcceptabilityRow Row, Func<ProjectorValues, string?, string> Run)
{
    /// <summary>Only these work while the lamp warms up.</summary>
    public bool IsPowerCommand { get; init; }

    /// <summary>A projector without a lamp does not know this command.</summary>
    public bool NeedsLamp { get; init; }

    /// <summary>Its answer is free text, which keeps its case.</summary>
    public bool ReturnsText { get; init; }

    public static ProjectorCommand WithoutParameter(
        string code,
        AcceptabilityRow row,
        Func<ProjectorValues, string> run
    ) => new(code, row, (values, parameter) => parameter is null ? run(values) : ProjectorErrors.BadParameter);

    public static ProjectorCommand Query(string code, AcceptabilityRow row, Func<ProjectorValues, string> read) =>
        WithoutParameter(code, row, values => CommandText.FormatQueryAnswer(code, read(values)));

    /// <summary>Runs the command if it is accepted now, and gives the text of the response or an error.</summary>
    public string Execute(ProjectorValues values, string? parameter)
    {
        if (!IsPowerCommand && IsBlockedByPower(values))
        {
            return ProjectorErrors.NotNow;
        }

        if (Row.GetError(values) is { } error)
        {
            return error;
        }

        return Run(values, parameter);
    }

    private bool IsBlockedByPower(ProjectorValues values)
    {
        var isRefusedQuery = values.RefusesQueries && CommandText.IsQuery(Code);
        return isRefusedQuery || values.Lamp.Phase == LampPhase.Warming;
    }
}
