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
    private readonly Lock _gate = new();
    private readonly AnonymousPipeServerStream _stop = new(PipeDirection.In);
    private readonly Thread _reader;
    private readonly int _master;
    private readonly int _slave;
    private bool _closed;

    public PseudoTerminal(Action<ReadOnlySpan<byte>> receive)
    {
        Span<byte> name = stackalloc byte[256];
        if (Libc.OpenPty(out _master, out _slave, name, termios: 0, windowSize: 0) != 0)
        {
            throw new IOException($"Could not open a pseudo-terminal: {Marshal.GetLastPInvokeErrorMessage()}.");
        }

        SlavePath = Encoding.UTF8.GetString(name[..name.IndexOf((byte)0)]);

        // A child process that inherited these would keep the terminal alive after an unplug.
        Libc.CloseOnExec(_master);
        Libc.CloseOnExec(_slave);
        Libc.MakeRaw(_slave);

        var stop = (int)_stop.SafePipeHandle.DangerousGetHandle();
        _reader = new Thread(() => ReadUntil(stop, receive)) { IsBackground = true, Name = SlavePath };
        _reader.Start();
    }

    public string SlavePath { get; }

    public static bool IsSlavePath(string path) =>
        path.StartsWith(OperatingSystem.IsMacOS() ? "/dev/ttys" : "/dev/pts/", StringComparison.Ordinal);

    /// <summary>Drops the bytes when the client has let the terminal's buffer fill up.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_gate)
        {
            if (!_closed && Libc.Poll([new(_master, Libc.Writable)], 1, timeout: 0) > 0)
            {
                _ = Libc.Write(_master, bytes, (nuint)bytes.Length);
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _closed = true;
        }

        _stop.ClientSafePipeHandle.Dispose();
        _reader.Join();
        _stop.Dispose();
        _ = Libc.Close(_master);
        _ = Libc.Close(_slave);
    }

    // Closing a descriptor does not wake a thread that is blocked on it, hence the pipe.
    private void ReadUntil(int stop, Action<ReadOnlySpan<byte>> receive)
    {
        Span<byte> buffer = stackalloc byte[256];
        Span<Libc.PollEntry> watched = [new(_master, Libc.Readable), new(stop, Libc.Readable)];
        while (true)
        {
            var count =
                Libc.Poll(watched, 2, Timeout.Infinite) < 0 ? -1
                : watched[1].IsReady ? 0
                : (int)Libc.Read(_master, buffer, (nuint)buffer.Length);

            if (count > 0)
            {
                receive(buffer[..count]);
            }
            else if (count == 0 || Marshal.GetLastPInvokeError() != Libc.Interrupted)
            {
                return;
            }
        }
    }
}
