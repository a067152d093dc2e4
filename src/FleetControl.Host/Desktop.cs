using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using FleetControl.Host.Commands;
using FleetControl.Host.Serving;
using FleetControl.Venues;

namespace FleetControl.Host;

/// <summary>A start by a double click, which opens the console of the user's own venue, new or not.</summary>
internal static class Desktop
{
    private const string VenueFolderName = "FleetControl";

    /// <summary>A Linux desktop sets one of these for a program that it starts.</summary>
    private static readonly string[] LauncherVariables =
    [
        "GIO_LAUNCHED_DESKTOP_FILE_PID",
        "XDG_ACTIVATION_TOKEN",
        "DESKTOP_STARTUP_ID",
    ];

    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(2);

    public static bool HasStartedProgram
    {
        get
        {
            if (OperatingSystem.IsWindows())
            {
                // A console that no shell shares was made for this program alone.
                var processIds = new uint[2];
                return !Console.IsOutputRedirected && GetConsoleProcessList(processIds, (uint)processIds.Length) == 1;
            }

            // A terminal passes on what its own launcher gave it.
            var isInTerminal = CommonOptions.ReadEnvironment("TERM") is not (null or "dumb" or "linux");
            return !isInTerminal
                && Array.Exists(LauncherVariables, name => CommonOptions.ReadEnvironment(name) is not null);
        }
    }

    public static async Task<int> RunAsync(Terminal terminal, CancellationToken cancellation)
    {
        if (await IsServerRunningAsync(cancellation))
        {
            OpenBrowser(ListenAddresses.DefaultUrl);
            return ExitCode.Success;
        }

        var exitCode = await Cli.RunAsync([SetupCommand.Name, FindVenueFolder()], terminal, cancellation);
        if (exitCode != ExitCode.Success)
        {
            // The window would close, and take the reason with it.
            terminal.WriteLine("Press Enter to close this window.");
            await terminal.In.ReadLineAsync(cancellation);
        }

        return exitCode;
    }

    public static void OpenBrowser(string url)
    {
        try
        {
            using var browser = Process.Start(new ProcessStartInfo(url) { UseShellExecute = true });
        }
        catch (Win32Exception)
        {
            // There is no browser here, and the address has been printed.
        }
    }

    /// <summary>A venue beside the program, or else the one in the user's home folder.</summary>
    private static string FindVenueFolder()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return VenueFiles.HoldsVenue(AppContext.BaseDirectory)
            ? AppContext.BaseDirectory
            : Path.Combine(home, VenueFolderName);
    }

    private static async Task<bool> IsServerRunningAsync(CancellationToken cancellation)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = ProbeTimeout };
        try
        {
            using var response = await http.GetAsync($"{ListenAddresses.DefaultUrl}/healthz", cancellation);
            return response.IsSuccessStatusCode;
        }
        catch (Exception failure) when (failure is HttpRequestException or TaskCanceledException)
        {
            return false;
        }
    }

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern uint GetConsoleProcessList([Out] uint[] processIds, uint count);
}
