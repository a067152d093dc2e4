using System.Runtime.InteropServices;

namespace FleetControl.Simulator.Transports;

/// <summary>The C library calls that a pseudo-terminal needs, on Linux and macOS.</summary>
internal static partial class Libc
{
    public const short Readable = 0x1;
    public const short Writable = 0x4;
    public const int Interrupted = 4;

    private const string Library = "libc";
    private const int ApplyNow = 0;
    private const int TermiosLongs = 32;
    private const uint MacFioclex = 0x20006601;
    private const uint LinuxFioclex = 0x5451;

    public static void MakeRaw(int terminal)
    {
        // The layout of termios differs between systems, so it stays opaque and generously sized.
        Span<long> termios = stackalloc long[TermiosLongs];
        _ = GetAttributes(terminal, termios);
        SetRawFlags(termios);
        _ = SetAttributes(terminal, ApplyNow, termios);
    }

    // FIOCLEX rather than fcntl, whose variadic argument P/Invoke cannot pass on Apple silicon.
    public static void CloseOnExec(int descriptor)
    {
        var request = OperatingSystem.IsMacOS() ? MacFioclex : LinuxFioclex;
        _ = Ioctl(descriptor, request);
    }

    [LibraryImport(Library, EntryPoint = "openpty", SetLastError = true)]
    public static partial int OpenPty(out int master, out int slave, Span<byte> name, nint termios, nint windowSize);

    [LibraryImport(Library, EntryPoint = "poll", SetLastError = true)]
    public static partial int Poll(Span<PollEntry> entries, nuint count, int timeout);

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int descriptor, Span<byte> buffer, nuint count);

    [LibraryImport(Library, EntryPoint = "write")]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nuint count);

    [LibraryImport(Library, EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport(Library, EntryPoint = "ioctl")]
    private static partial int Ioctl(int descriptor, nuint request);

    [LibraryImport(Library, EntryPoint = "tcgetattr")]
    private static partial int GetAttributes(int terminal, Span<long> termios);

    [LibraryImport(Library, EntryPoint = "cfmakeraw")]
    private static partial void SetRawFlags(Span<long> termios);

    [LibraryImport(Library, EntryPoint = "tcsetattr")]
    private static partial int SetAttributes(int terminal, int when, ReadOnlySpan<long> termios);

    /// <summary>A <c>pollfd</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct PollEntry(int descriptor, short requestedEvents)
    {
        public int Descriptor = descriptor;
        public short RequestedEvents = requestedEvents;
        public short ReturnedEvents;

        public readonly bool IsReady => ReturnedEvents != 0;
    }
}
