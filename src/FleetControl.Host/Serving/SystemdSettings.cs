using System.Globalization;

namespace FleetControl.Host.Serving;

/// <summary>What systemd asks of a service through its environment; see sd_notify(3).</summary>
/// <param name="Socket">A path, or the name of an abstract socket after an @.</param>
/// <param name="Watchdog">The silence after which systemd ends the process. Null if there is no such limit.</param>
internal sealed record SystemdSettings(string Socket, TimeSpan? Watchdog)
{
    /// <returns>Null if nobody listens.</returns>
    public static SystemdSettings? Read(Func<string, string?> getVariable)
    {
        var socket = getVariable("NOTIFY_SOCKET");
        return string.IsNullOrEmpty(socket) ? null : new SystemdSettings(socket, ReadWatchdog(getVariable));
    }

    private static TimeSpan? ReadWatchdog(Func<string, string?> getVariable)
    {
        var watchedProcess = getVariable("WATCHDOG_PID");
        var ownProcess = Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
        if (!string.IsNullOrEmpty(watchedProcess) && watchedProcess != ownProcess)
        {
            return null;
        }

        var isNumber = long.TryParse(getVariable("WATCHDOG_USEC"), CultureInfo.InvariantCulture, out var microseconds);
        if (!isNumber || microseconds <= 0 || microseconds > TimeSpan.MaxValue.TotalMicroseconds)
        {
            return null;
        }

        return TimeSpan.FromMicroseconds(microseconds);
    }
}
