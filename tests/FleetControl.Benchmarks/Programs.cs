using System.Diagnostics;

namespace FleetControl.Benchmarks;

/// <summary>Starts the programs that are built beside the benchmarks.</summary>
internal static class Programs
{
    public static Process Start(string program, params string[] args)
    {
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, program), args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["FLEETCTL_POSTGRES"] = "" },
        };
        return Process.Start(start)!;
    }
}
