namespace FleetControl.Simulator.Panasonic;

/// <summary>The errors of the NTCONTROL port itself, which are sent without a header.</summary>
internal static class NtControlErrors
{
    public const string UnknownCommand = "ERR1";
    public const string BadParameter = "ERR2";
    public const string NotNow = "ERR3";
    public const string WrongPassword = "ERRA";
}
