namespace FleetControl.Tests.Support;

/// <summary>A test that needs pseudo-terminals.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no pseudo-terminals." : null;
}
