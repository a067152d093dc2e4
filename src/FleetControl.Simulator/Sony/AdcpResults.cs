namespace FleetControl.Simulator.Sony;

/// <summary>The words that ADCP sends in place of a value. Unlike a value, they have no quotes.</summary>
internal static class AdcpResults
{
    public const string Ok = "ok";
    public const string UnknownCommand = "err_cmd";
    public const string BadForm = "err_option";
    public const string BadValue = "err_val";
    public const string Inactive = "err_inactive";
    public const string Internal = "err_internal1";
    public const string NotLoggedIn = "err_auth";

    public static bool IsError(string result) => result.StartsWith("err_", StringComparison.Ordinal);
}
