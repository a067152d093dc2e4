namespace FleetControl.Simulator.Panasonic;

/// <param name="Run">Takes the parameter, if one was sent, and gives the text of the reply.</param>
internal sealed record Command(string Code, Acceptability Acceptability, Func<ProjectorState, string?, string> Run)
{
    public bool WorksWhileWarming { get; init; }

    public static Command WithoutParameter(string code, Acceptability acceptability, Func<ProjectorState, string> run) =>
        new(code, acceptability, (state, parameter) => parameter is null ? run(state) : Errors.BadParameter);

    public string Answer(ProjectorState state, string? parameter) =>
        state.Lamp.Phase == LampPhase.Warming && !WorksWhileWarming
            ? Errors.NotNow
            : Acceptability.Refusal(state) ?? Run(state, parameter);
}
