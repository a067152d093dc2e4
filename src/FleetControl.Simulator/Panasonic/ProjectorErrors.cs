namespace FleetControl.Simulator.Panasonic;

/// <summary>The errors that a projector answers a command with.</summary>
internal static class ProjectorErrors
{
    /// <summary>Also the answer to a command that does not exist.</summary>
    public const string NotNow = "ER401";

    public const string BadParameter = "ER402";
}
