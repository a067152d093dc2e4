namespace FleetControl.Simulator.Transports;

/// <summary>A USB serial adapter: the port vanishes when unplugged and comes back under the same name.</summary>
internal sealed class PseudoTerminalTransport(string path) : ITransport
{
    private readonly string _path =
        OperatingSystem.IsLinux() || OperatingSystem.IsMacOS()
            ? Path.GetFullPath(path)
            : throw new PlatformNotSupportedException(
                "Simulated serial ports need Linux or macOS. Use a TCP line instead."
            );

    private readonly List<TerminalPeer> _terminals = [];

    public string Link => $"serial://{_path}";

    private string? LinkTarget => new FileInfo(_path).LinkTarget;

    public void Open(ITransportListener listener)
    {
        // A link left by a simulator that crashed is fair game; a file, or a link to a real adapter, is not.
        if (LinkTarget is { } target ? !PseudoTerminal.IsSlavePath(target) : Path.Exists(_path))
        {
            throw new IOException($"'{_path}' already exists and is not a simulated serial port.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(_path)!);
        File.Delete(_path);
        _terminals.Add(new TerminalPeer(listener));
        File.CreateSymbolicLink(_path, _terminals[^1].SlavePath);
    }

    // The old terminal stays open: closing it would give its client the very error that a dead adapter withholds.
    public void Renew(ITransportListener listener) => Open(listener);

    public void Close()
    {
        if (_terminals is [.., var newest] && LinkTarget == newest.SlavePath)
        {
            File.Delete(_path);
        }

        _terminals.ForEach(terminal => terminal.Dispose());
        _terminals.Clear();
    }

    public void Dispose() => Close();
}
