namespace FleetControl.Simulator.Tests.Support;

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no pseudo-terminals." : null;
}
