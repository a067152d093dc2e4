using FleetControl.Simulator.Lamps;

namespace FleetControl.Simulator.Panasonic;

/// <param name="Run">Takes the parameter, if one was sent, and gives the text of the reply.</param>
internal sealed record Command(string Code, Acceptability Acceptability, Func<ProjectorState, string?, string> Run)
{
    /// <summary>Only these work while the lamp warms up.</summary>
    public bool IsAboutPower { get; init; }

    public bool NeedsLamp { get; init; }

    /// <summary>Its answer is free text, which keeps its case.</summary>
    public bool GivesText { get; init; }

    public static Command WithoutParameter(
        string code,
        Acceptability acceptability,
        Func<ProjectorState, string> run
    ) => new(code, acceptability, (state, parameter) => parameter is null ? run(state) : Errors.BadParameter);

    public static Command Query(string code, Acceptability acceptability, Func<ProjectorState, string> read) =>
        WithoutParameter(code, acceptability, state => CommandText.Report(code, read(state)));

    public string Answer(ProjectorState state, string? parameter) =>
        !IsAboutPower && (state.Lamp.Phase == LampPhase.Warming || (state.RefusesQueries && Code.StartsWith('Q')))
            ? Errors.NotNow
            : Acceptability.Refusal(state) ?? Run(state, parameter);
}
