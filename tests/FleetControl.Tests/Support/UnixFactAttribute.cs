namespace FleetControl.Tests.Support;

/// <summary>A test that needs pseudo-terminals or signals.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute()
    {
        if (OperatingSystem.IsWindows())
        {
            Skip = "Windows has no pseudo-terminals or signals.";
        }
    }
}
