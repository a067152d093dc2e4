using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text;

namespace FleetControl.Simulator.Transports;

/// <summary>
/// The device's end of a raw pseudo-terminal. It keeps the slave open too: otherwise the master
/// would report a hang-up, without blocking, for as long as no client has the port open.
/// </summary>
internal sealed class PseudoTerminal : IDisposable
{
    private const int MaxPathLength = 256;
    private const int BufferSize = 256;
    private const int Stopped = 0;
    private const int Failed = -1;

    private readonly Lock _lock = new();
    private readonly AnonymousPipeServerStream _stopPipe = new(PipeDirection.In);
    private readonly Thread _reader;
    private readonly int _master;
    private readonly int _slave;
    private bool _isClosed;

    public PseudoTerminal(Action<ReadOnlySpan<byte>> receive)
    {
        Span<byte> name = stackalloc byte[MaxPathLength];
        if (Libc.OpenPty(out _master, out _slave, name, termios: 0, windowSize: 0) != 0)
        {
            throw new IOException($"Could not open a pseudo-terminal: {Marshal.GetLastPInvokeErrorMessage()}.");
        }

        var nameLength = name.IndexOf((byte)0);
        SlavePath = Encoding.UTF8.GetString(name[..nameLength]);

        // A child process that inherited these would keep the terminal alive after an unplug.
        Libc.CloseOnExec(_master);
        Libc.CloseOnExec(_slave);
        Libc.MakeRaw(_slave);

        var stopDescriptor = (int)_stopPipe.SafePipeHandle.DangerousGetHandle();
        _reader = new Thread(() => ReadUntilStopped(stopDescriptor, receive)) { IsBackground = true, Name = SlavePath };
        _reader.Start();
    }

    public string SlavePath { get; }

    public static bool IsSlavePath(string path)
    {
        var prefix = OperatingSystem.IsMacOS() ? "/dev/ttys" : "/dev/pts/";
        return path.StartsWith(prefix, StringComparison.Ordinal);
    }

    /// <summary>Drops the bytes when the client has let the terminal's buffer fill up.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            if (!_isClosed && IsWritable())
            {
                _ = Libc.Write(_master, bytes, (nuint)bytes.Length);
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isClosed = true;
        }

        _stopPipe.ClientSafePipeHandle.Dispose();
        _reader.Join();
        _stopPipe.Dispose();
        _ = Libc.Close(_master);
        _ = Libc.Close(_slave);
    }

    private bool IsWritable()
    {
        Span<Libc.PollEntry> watched = [new(_master, Libc.Writable)];
        return Libc.Poll(watched, (nuint)watched.Length, timeout: 0) > 0;
    }

    private void ReadUntilStopped(int stopDescriptor, Action<ReadOnlySpan<byte>> receive)
    {
        Span<byte> buffer = stackalloc byte[BufferSize];
        while (true)
        {
            var count = WaitAndRead(stopDescriptor, buffer);
            if (count > 0)
            {
                receive(buffer[..count]);
                continue;
            }

            var wasInterrupted = count == Failed && Marshal.GetLastPInvokeError() == Libc.Interrupted;
            if (!wasInterrupted)
            {
                return;
            }
        }
    }

    /// <returns>The number of bytes read, <see cref="Stopped"/> or <see cref="Failed"/>.</returns>
    private int WaitAndRead(int stopDescriptor, Span<byte> buffer)
    {
        // Closing a descriptor does not wake a thread that is blocked on it, hence the pipe.
        Span<Libc.PollEntry> watched = [new(_master, Libc.Readable), new(stopDescriptor, Libc.Readable)];
        if (Libc.Poll(watched, (nuint)watched.Length, Timeout.Infinite) < 0)
        {
            return Failed;
        }

        var stopEntry = watched[1];
        if (stopEntry.IsReady)
        {
            return Stopped;
        }

        return (int)Libc.Read(_master, buffer, (nuint)buffer.Length);
    }
}
