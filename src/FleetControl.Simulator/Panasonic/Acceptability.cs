namespace FleetControl.Simulator.Panasonic;

/// <summary>When a command is accepted: its table row, and the notes printed under it.</summary>
internal sealed record Acceptability(Conditions RefusedIn)
{
    public Func<ProjectorState, bool> Requires { get; init; } = _ => true;

    /// <summary>The answer while the contact remote overrides the command; it differs between models.</summary>
    public string RemoteError { get; init; } = Errors.NotNow;

    /// <summary>The error to answer with, or null to accept.</summary>
    public string? Refusal(ProjectorState state) =>
        (state.Conditions & RefusedIn) switch
        {
            Conditions.None => Requires(state) ? null : Errors.NotNow,
            Conditions.Remote => RemoteError,
            _ => Errors.NotNow,
        };
}
