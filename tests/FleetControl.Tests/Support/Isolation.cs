using System.Runtime.CompilerServices;

namespace FleetControl.Tests.Support;

internal static class Isolation
{
    /// <summary>Whoever runs the tests may have these set for a real venue.</summary>
    [ModuleInitializer]
    public static void ForgetRealServers() =>
        Array.ForEach(["FLEETCTL_POSTGRES", "FLEETCTL_SERVER", "FLEETCTL_TOKEN"], name =>
            Environment.SetEnvironmentVariable(name, null)
        );
}
