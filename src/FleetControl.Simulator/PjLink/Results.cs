namespace FleetControl.Simulator.PjLink;

internal static class Results
{
    public const string Ok = "OK";
    public const string Unsupported = "ERR1";
    public const string BadParameter = "ERR2";
    public const string NotNow = "ERR3";

    public static bool IsError(string result) => result is Unsupported or BadParameter or NotNow;
}
