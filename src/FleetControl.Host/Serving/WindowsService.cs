using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.Versioning;
using System.Security;
using System.ServiceProcess;

namespace FleetControl.Host.Serving;

/// <summary>
/// Runs the program as a Windows service. Windows restarts a service only if it stops with an exit code, so every end
/// that Windows did not ask for gets one.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsService : ServiceBase
{
    private const int MaxEventLength = 30_000;

    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(20);

    private readonly Func<Terminal, CancellationToken, Task<int>> _program;
    private readonly CancellationTokenSource _stopRequest = new();
    private Task<int> _running = Task.FromResult(Host.ExitCode.Success);

    private WindowsService(Func<Terminal, CancellationToken, Task<int>> program)
    {
        _program = program;
        ServiceName = "FleetControl";
        CanShutdown = true;
    }

    /// <returns>The exit code that Windows was given.</returns>
    public static int RunToEnd(Func<Terminal, CancellationToken, Task<int>> program)
    {
        using var service = new WindowsService(program);
        Run(service);
        return service.ExitCode;
    }

    /// <summary>Returns at once: Windows gives up on a start that waits long, as for a database.</summary>
    protected override void OnStart(string[] args)
    {
        _running = Task.Run(RunProgramAsync);
        _ = StopWhenProgramEndsAsync();
    }

    protected override void OnStop()
    {
        _ = _stopRequest.CancelAsync();
        Task.WaitAny([_running], StopTimeout);
    }

    protected override void OnShutdown() => OnStop();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _stopRequest.Dispose();
        }

        base.Dispose(disposing);
    }

    private async Task<int> RunProgramAsync()
    {
        await using var errors = new LineWriter(WriteToEventLog);
        return await _program(new Terminal(TextReader.Null, TextWriter.Null, errors), _stopRequest.Token);
    }

    private async Task StopWhenProgramEndsAsync()
    {
        await Task.WhenAny(_running).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        if (_stopRequest.IsCancellationRequested)
        {
            return;
        }

        if (_running.Exception?.InnerException is { } crash)
        {
            WriteToEventLog(crash.ToString());
        }

        var code = _running.IsCompletedSuccessfully ? await _running : Host.ExitCode.Failure;
        ExitCode = Math.Max(code, Host.ExitCode.Failure);
        Stop();
    }

    /// <summary>A service has no terminal, and a start that fails has no log file yet.</summary>
    private void WriteToEventLog(string message)
    {
        try
        {
            EventLog.WriteEntry(message[..Math.Min(message.Length, MaxEventLength)], EventLogEntryType.Error);
        }
        catch (Exception failure) when (failure is Win32Exception or SecurityException or InvalidOperationException)
        {
            // The event log is full or closed to this account, and there is nowhere else to say so.
        }
    }
}
