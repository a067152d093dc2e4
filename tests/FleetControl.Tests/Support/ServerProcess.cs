using System.Diagnostics;
using System.Text.RegularExpressions;

namespace FleetControl.Tests.Support;

/// <summary>The real program, so that it can really be killed.</summary>
internal sealed partial class ServerProcess : IAsyncDisposable
{
    private readonly Process _process;
    private readonly TaskCompletionSource<string> _url = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly List<string> _output = [];

    public ServerProcess(params string[] args)
    {
        var command = BuildCommand(args);
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        _process = new Process { StartInfo = start, EnableRaisingEvents = true };
        _process.OutputDataReceived += (_, line) => RecordLine(line.Data);
        _process.ErrorDataReceived += (_, line) => RecordLine(line.Data);
        _process.Exited += (_, _) =>
            _url.TrySetException(new InvalidOperationException($"It ended without serving:\n{Output}"));
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>CI names the installed build, which is the one that users run, and starts in half the time.</summary>
    public static string Program { get; } =
        Environment.GetEnvironmentVariable("FLEET_TEST_PROGRAM")
        ?? Path.Combine(AppContext.BaseDirectory, "fleetctl.dll");

    public int Id => _process.Id;

    public string Output
    {
        get
        {
            lock (_output)
            {
                return string.Join('\n', _output);
            }
        }
    }

    public Task<string> WaitForUrlAsync() => _url.Task.WaitAsync(Eventually.Timeout);

    public Task WriteInputLineAsync(string line) => _process.StandardInput.WriteLineAsync(line);

    /// <returns>Its exit code.</returns>
    public async Task<int> WaitForExitAsync()
    {
        await _process
            .WaitForExitAsync()
            .WaitAsync(Eventually.Timeout)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.True(_process.HasExited, $"It did not end:\n{Output}");
        return _process.ExitCode;
    }

    /// <summary>Ends the process as kill -9 does.</summary>
    public async ValueTask DisposeAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
    }

    private static string[] BuildCommand(string[] args)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] command = [dotnet, Program, .. args];
        if (!OperatingSystem.IsLinux())
        {
            return command;
        }

        // With SIGXFSZ ignored, a limit on file size looks to the server like a full disk.
        return ["sh", "-c", "trap '' XFSZ; exec \"$@\"", "sh", .. command];
    }

    [GeneratedRegex(@"(?:devices?|is) at (https?://[0-9.]+:[0-9]+)")]
    private static partial Regex UrlAnnouncement();

    private void RecordLine(string? line)
    {
        lock (_output)
        {
            _output.Add(line ?? "");
        }

        var match = UrlAnnouncement().Match(line ?? "");
        if (match.Success)
        {
            _url.TrySetResult(match.Groups[1].Value);
        }
    }
}
