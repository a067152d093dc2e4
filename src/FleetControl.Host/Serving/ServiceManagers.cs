using Microsoft.Extensions.Hosting.WindowsServices;

namespace FleetControl.Host.Serving;

/// <summary>
/// Lets systemd, Windows or a terminal start and stop the server. A service manager follows the process and not a host:
/// a start may wait or fail before there is a host, and one process may run several in turn.
/// </summary>
internal static class ServiceManagers
{
    /// <summary>Null unless this process is a server that systemd listens to.</summary>
    private static SystemdService? _systemd;

    /// <summary>Runs the program under whatever has started the process.</summary>
    /// <returns>Its exit code.</returns>
    public static async Task<int> RunAsync(string[] args, Func<Terminal, CancellationToken, Task<int>> program)
    {
        var isServer = args is ["serve" or "demo", ..];
        if (isServer && OperatingSystem.IsWindows() && WindowsServiceHelpers.IsWindowsService())
        {
            return WindowsService.RunToEnd(program);
        }

        if (WineRestart.IsNeeded)
        {
            return await WineRestart.RunAsync(args);
        }

        var terminal = Terminal.OfProcess();
        if (!isServer || SystemdSettings.Read(Environment.GetEnvironmentVariable) is not { } settings)
        {
            return await program(terminal, WineRestart.WatchParent());
        }

        await using var systemd = new SystemdService(settings, terminal.Error);
        _systemd = systemd;
        await using var errors = new LineWriter(line =>
        {
            terminal.Error.WriteLine(line);
            systemd.ShowStatus(line);
        });
        var followed = new Terminal(terminal.In, terminal.Out, errors) { OwnsProcess = true };
        return await program(followed, CancellationToken.None);
    }

    public static void AddServiceManagers(this IServiceCollection services, bool reportsToSystemd)
    {
        services.Configure<ConsoleLifetimeOptions>(lifetime => lifetime.SuppressStatusMessages = true);
        if (reportsToSystemd && _systemd is { } systemd)
        {
            services.AddHostedService(provider => new SystemdHostReporter(systemd, provider));
        }
    }
}
