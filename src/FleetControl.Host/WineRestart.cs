using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace FleetControl.Host;

/// <summary>
/// Under Wine, .NET 10 crashes when it frees a dynamic method whose code header is unwritten, at some garbage
/// collection after the start. It does not with its write-xor-execute mapping off. Only the environment can turn that
/// off, so the program starts itself again.
/// </summary>
internal static class WineRestart
{
    private const string MappingVariable = "DOTNET_EnableWriteXorExecute";
    private const string ParentVariable = "FLEETCTL_WINE_PARENT";

    public static bool IsNeeded =>
        OperatingSystem.IsWindows()
        && Environment.GetEnvironmentVariable(MappingVariable) is null
        && Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "fleetctl"
        && NativeLibrary.TryGetExport(NativeLibrary.Load("ntdll.dll"), "wine_get_version", out _);

    /// <returns>The exit code of the second process, which shares this one's terminal.</returns>
    public static async Task<int> RunAsync(string[] args)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, args);
        start.Environment[MappingVariable] = "0";
        start.Environment[ParentVariable] = Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
        using var child = Process.Start(start)!;
        await child.WaitForExitAsync();
        return child.ExitCode;
    }

    /// <summary>Cancelled when the first process ends, so that no server is left running unseen.</summary>
    public static CancellationToken WatchParent()
    {
        if (!int.TryParse(Environment.GetEnvironmentVariable(ParentVariable), CultureInfo.InvariantCulture, out var id))
        {
            return CancellationToken.None;
        }

        var ended = new CancellationTokenSource();
        _ = CancelAfterExitAsync(Process.GetProcessById(id), ended);
        return ended.Token;
    }

    private static async Task CancelAfterExitAsync(Process parent, CancellationTokenSource ended)
    {
        await parent.WaitForExitAsync();
        await ended.CancelAsync();
    }
}
