namespace FleetControl.Simulator.Transports;

/// <summary>A USB serial adapter: the port vanishes when unplugged and comes back under the same name.</summary>
internal sealed class PseudoTerminalTransport(string path) : ITransport
{
    private readonly string _path = OperatingSystem.IsLinux() || OperatingSystem.IsMacOS()
        ? Path.GetFullPath(path)
        : throw new PlatformNotSupportedException("Simulated serial ports need Linux or macOS. Use a TCP line instead.");

    private volatile PseudoTerminal? _terminal;

    public string Link => $"serial://{_path}";

    private string? LinkTarget => new FileInfo(_path).LinkTarget;

    public void Open(Action<ReadOnlySpan<byte>> receive)
    {
        // A link left by a simulator that crashed is fair game; a file, or a link to a real adapter, is not.
        if (LinkTarget is { } target ? !PseudoTerminal.IsSlavePath(target) : Path.Exists(_path))
        {
            throw new IOException($"'{_path}' already exists and is not a simulated serial port.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(_path)!);
        File.Delete(_path);
        var terminal = new PseudoTerminal(receive);
        _terminal = terminal;
        File.CreateSymbolicLink(_path, terminal.SlavePath);
    }

    public void Close()
    {
        using var terminal = Interlocked.Exchange(ref _terminal, null);
        if (terminal is not null && LinkTarget == terminal.SlavePath)
        {
            File.Delete(_path);
        }
    }

    public ValueTask SendAsync(byte[] bytes)
    {
        _terminal?.Write(bytes);
        return ValueTask.CompletedTask;
    }

    public void Dispose() => Close();
}
