namespace FleetControl.Simulator.Panasonic;

/// <summary>When a command is accepted: its row of an acceptability table, and the notes printed under it.</summary>
internal sealed record AcceptabilityRow(ProjectorConditions RefusedIn)
{
    /// <summary>What the notes ask for beyond the row, such as a certain input.</summary>
    public Func<ProjectorValues, bool> Requires { get; init; } = _ => true;

    /// <summary>The answer while the contact remote overrides the command; it differs between models.</summary>
    public string RemoteError { get; init; } = ProjectorErrors.NotNow;

    /// <summary>The error to answer with, or null to accept.</summary>
    public string? GetError(ProjectorValues values)
    {
        var blockingConditions = values.GetConditions() & RefusedIn;
        if (blockingConditions == ProjectorConditions.Remote)
        {
            return RemoteError;
        }

        if (blockingConditions != ProjectorConditions.None || !Requires(values))
        {
            return ProjectorErrors.NotNow;
        }

        return null;
    }
}
