using System.Runtime.CompilerServices;

namespace FleetControl.Tests.Support;

/// <summary>Keeps the tests away from real servers and databases.</summary>
internal static class Isolation
{
    /// <summary>Whoever runs the tests may have these set for a real venue.</summary>
    [ModuleInitializer]
    public static void ClearServerVariables()
    {
        Environment.SetEnvironmentVariable("FLEETCTL_POSTGRES", null);
        Environment.SetEnvironmentVariable("FLEETCTL_SERVER", null);
        Environment.SetEnvironmentVariable("FLEETCTL_TOKEN", null);
    }
}
