namespace FleetControl.Simulator.Panasonic;

internal static class Errors
{
    /// <summary>Also the answer to a command that does not exist.</summary>
    public const string NotNow = "ER401";

    public const string BadParameter = "ER402";
}
