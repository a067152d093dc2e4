namespace FleetControl.Web.ConsoleUi;

/// <summary>The ways in which the console writes a moment.</summary>
internal static class TimeFormats
{
    public const string Day = "ddd d MMM";
    public const string DayAndMinute = "ddd d MMM, HH:mm";
    public const string DayAndSecond = "ddd d MMM, HH:mm:ss";
    public const string DateAndSecond = "d MMM, HH:mm:ss";
    public const string Minute = "HH:mm";
    public const string Millisecond = "HH:mm:ss.fff";
}
