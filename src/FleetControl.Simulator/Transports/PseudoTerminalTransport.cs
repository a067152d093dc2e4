namespace FleetControl.Simulator.Transports;

/// <summary>A USB serial adapter: the port vanishes when unplugged and comes back under the same name.</summary>
internal sealed class PseudoTerminalTransport : ITransport
{
    private readonly List<TerminalPeer> _terminals = [];
    private readonly string _path;

    public PseudoTerminalTransport(string path)
    {
        if (!OperatingSystem.IsLinux() && !OperatingSystem.IsMacOS())
        {
            throw new PlatformNotSupportedException(
                "Simulated serial ports need Linux or macOS. Use a TCP line instead."
            );
        }

        _path = Path.GetFullPath(path);
    }

    public string Link => $"serial://{_path}";

    private string? LinkTarget => new FileInfo(_path).LinkTarget;

    public void Open(ITransportListener listener)
    {
        if (IsPathTaken())
        {
            throw new IOException($"'{_path}' already exists and is not a simulated serial port.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(_path)!);
        File.Delete(_path);
        var terminal = new TerminalPeer(listener);
        _terminals.Add(terminal);
        File.CreateSymbolicLink(_path, terminal.SlavePath);
    }

    // The old terminal stays open: closing it would give its client the very error that a dead adapter withholds.
    public void PrepareForNewPeer(ITransportListener listener) => Open(listener);

    public void Close()
    {
        if (_terminals is [.., var newest] && LinkTarget == newest.SlavePath)
        {
            File.Delete(_path);
        }

        foreach (var terminal in _terminals)
        {
            terminal.Dispose();
        }

        _terminals.Clear();
    }

    public void Dispose() => Close();

    // A link left by a simulator that crashed may be replaced; a file, or a link to a real adapter, may not.
    private bool IsPathTaken()
    {
        if (LinkTarget is { } target)
        {
            return !PseudoTerminal.IsSlavePath(target);
        }

        return Path.Exists(_path);
    }
}
