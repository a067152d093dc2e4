using System.Runtime.InteropServices;
using FleetControl.Domain.Planning;

namespace FleetControl.Host.Serving;

/// <summary>Tells systemd how the process is doing, from its start to its end, and pings the watchdog.</summary>
internal sealed class SystemdService : IAsyncDisposable
{
    private const int PingsPerWatchdogPeriod = 4;

    /// <summary>systemd drops a message of more than 4,096 bytes.</summary>
    private const int MaxStatusLength = 1000;

    private static readonly TimeSpan MinPingInterval = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan MaxPingInterval = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan StartExtension = TimeSpan.FromMinutes(1);

    private readonly SystemdSocket _socket;
    private readonly bool _hasWatchdog;
    private readonly PeriodicTimer _timer;
    private readonly PosixSignalRegistration[] _stopSignals;
    private readonly Task _pinging;
    private SystemdHostReporter? _host;
    private bool _isStopping;

    public SystemdService(SystemdSettings settings, TextWriter errors)
    {
        _socket = new SystemdSocket(settings.Socket, errors);
        _hasWatchdog = settings.Watchdog is not null;
        _timer = new PeriodicTimer(GetPingInterval(settings.Watchdog));
        _stopSignals =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => ReportStopping()),
            PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => ReportStopping()),
        ];
        ShowStatus("Reading the venue and opening its database.");
        _pinging = PingAsync();
    }

    /// <summary>The line that 'systemctl status' shows.</summary>
    public void ShowStatus(string status)
    {
        var line = status.ReplaceLineEndings(" ").Replace('\0', ' ');
        _socket.Send($"STATUS={line[..Math.Min(line.Length, MaxStatusLength)]}");
    }

    public void ReportReady(string status)
    {
        if (Volatile.Read(ref _isStopping))
        {
            return;
        }

        ShowStatus(status);
        _socket.Send("READY=1");
    }

    /// <summary>From now on, the watchdog is pinged only while this host's actors answer.</summary>
    public void Follow(SystemdHostReporter host) => Volatile.Write(ref _host, host);

    /// <summary>With no host the process is waiting for its database, which a restart would not bring back.</summary>
    public void StopFollowing(SystemdHostReporter host) => Interlocked.CompareExchange(ref _host, null, host);

    public async ValueTask DisposeAsync()
    {
        _timer.Dispose();
        await _pinging;
        ReportStopping();
        Array.ForEach(_stopSignals, signal => signal.Dispose());
    }

    private static TimeSpan GetPingInterval(TimeSpan? watchdog)
    {
        var interval = watchdog / PingsPerWatchdogPeriod ?? MaxPingInterval;
        return TimeSpan.FromTicks(Math.Clamp(interval.Ticks, MinPingInterval.Ticks, MaxPingInterval.Ticks));
    }

    /// <summary>Not for the end of a host: after this, systemd kills a process that stays.</summary>
    private void ReportStopping()
    {
        if (!Interlocked.Exchange(ref _isStopping, true))
        {
            _socket.Send("STOPPING=1");
        }
    }

    private async Task PingAsync()
    {
        while (await _timer.WaitForNextTickAsync())
        {
            var host = Volatile.Read(ref _host);
            if (host is not null && !await host.AreActorsAliveAsync())
            {
                continue;
            }

            if (_hasWatchdog)
            {
                _socket.Send("WATCHDOG=1");
            }

            if (host is { IsWaitingForCluster: true })
            {
                _socket.Send($"EXTEND_TIMEOUT_USEC={(long)StartExtension.TotalMicroseconds}");
            }
        }
    }
}
