using System.Diagnostics;

namespace FleetControl.Benchmarks;

/// <summary>The server to measure: the build that users install, unless FLEET_BENCH_SERVER names another.</summary>
internal static class ServerBuild
{
    private static readonly Lazy<string> Chosen = new(() =>
        Environment.GetEnvironmentVariable("FLEET_BENCH_SERVER") is { Length: > 0 } named ? named : Publish()
    );

    /// <summary>The first call may publish it, so that call must not be timed.</summary>
    public static string GetPath() => Chosen.Value;

    private static string Publish()
    {
        var checkout = FindCheckout();
        var project = Path.Combine(checkout, "src", "FleetControl.Host");
        var output = Path.Combine(checkout, "artifacts", "benchmark-server");

        Console.WriteLine("Publishing the server.");
        using var publish = Process.Start("dotnet", ["publish", "-c", "Release", project, "-o", output, "-v", "quiet"]);
        publish.WaitForExit();
        if (publish.ExitCode != 0)
        {
            throw new InvalidOperationException("The server could not be published. The reason is above.");
        }

        return Path.Combine(output, "fleetctl");
    }

    private static string FindCheckout()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "FleetControl.sln")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException("Run this in a checkout, or set FLEET_BENCH_SERVER to a fleetctl.");
    }
}
