namespace FleetControl.Simulator.PjLink;

/// <summary>The results that a PJLink command gives in place of a value.</summary>
internal static class PjLinkResults
{
    public const string Ok = "OK";
    public const string Unsupported = "ERR1";
    public const string BadParameter = "ERR2";
    public const string NotNow = "ERR3";
    public const string Failure = "ERR4";

    public static bool IsError(string result) => result is Unsupported or BadParameter or NotNow or Failure;
}
