using System.IO.Ports;
using FleetControl.Domain.Fleets;

namespace FleetControl.Links;

/// <summary>
/// A local serial port. No read is ever left pending on it: 32 pending reads cost half a core, and on Windows they
/// cannot be cancelled. It polls for bytes instead, quickly while a reply is due and slowly otherwise.
/// </summary>
internal sealed class SerialLink(SerialPort port) : ILink
{
    private const int DataBits = 8;
    private const int ReadTimeoutMilliseconds = 500;
    private const int WriteTimeoutMilliseconds = 2000;
    private const int CloseTimeoutMilliseconds = 200;

    private static readonly TimeSpan ReplyPollInterval = TimeSpan.FromMilliseconds(4);
    private static readonly TimeSpan IdlePollInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>A converter that lives on DTR or RTS would lose a command that is sent while it powers up.</summary>
    private static readonly TimeSpan PowerUpTime = TimeSpan.FromMilliseconds(100);

    public static async Task<ILink> OpenAsync(LinkAddress.Serial address)
    {
        if (!address.RaisesDtr && !address.RaisesRts)
        {
            return await Task.Run(() => Open(address));
        }

        ILink link;
        try
        {
            link = await Task.Run(() => Open(address));
        }
        catch (IOException)
        {
            // A port with no modem lines, such as a pseudo-terminal, opens only if none is to be raised.
            return await OpenAsync(address with { RaisesDtr = false, RaisesRts = false });
        }

        await Task.Delay(PowerUpTime);
        return link;
    }

    public async ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation)
    {
        try
        {
            await port.BaseStream.WriteAsync(bytes, cancellation).AsTask().WaitAsync(cancellation);
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            throw new IOException(failure.Message, failure);
        }
    }

    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        while (true)
        {
            var count = ReadAvailable(buffer.Span);
            if (count > 0)
            {
                return count;
            }

            await Task.Delay(ReplyPollInterval, cancellation);
        }
    }

    public int ReadAvailable(Span<byte> buffer)
    {
        try
        {
            var available = port.BytesToRead;
            if (available <= 0)
            {
                return 0;
            }

            return port.BaseStream.Read(buffer[..Math.Min(available, buffer.Length)]);
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            throw new IOException(failure.Message, failure);
        }
    }

    public Task WaitUntilReadableAsync() => Task.Delay(IdlePollInterval);

    /// <summary>Closing can hang on an adapter that was pulled during a write, so nobody waits long for it.</summary>
    public void Dispose()
    {
        var closing = Task.Run(port.Dispose);
        Task.WaitAny([closing], CloseTimeoutMilliseconds);
    }

    /// <summary>The port with all its options, not yet open.</summary>
    public static SerialPort CreatePort(LinkAddress.Serial address)
    {
        var parity = address.Parity switch
        {
            SerialParity.Odd => Parity.Odd,
            SerialParity.Even => Parity.Even,
            _ => Parity.None,
        };
        var stopBits = address.HasTwoStopBits ? StopBits.Two : StopBits.One;
        return new SerialPort(address.Port, address.Baud, parity, DataBits, stopBits)
        {
            ReadTimeout = ReadTimeoutMilliseconds,
            WriteTimeout = WriteTimeoutMilliseconds,
            DtrEnable = address.RaisesDtr,
            RtsEnable = address.RaisesRts,
        };
    }

    private static bool IsPseudoTerminal(string path) =>
        File.Exists(path)
        && (File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path).StartsWith(
            "/dev/pts/",
            StringComparison.Ordinal
        );

    private static ILink Open(LinkAddress.Serial address)
    {
        var port = CreatePort(address);
        try
        {
            // A pseudo-terminal has no parity, and does not open with one.
            if (port.Parity != Parity.None && IsPseudoTerminal(address.Port))
            {
                port.Parity = Parity.None;
            }

            port.Open();
            return new SerialLink(port);
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            port.Dispose();
            throw new IOException(ExplainOpenFailure(address.Port, failure), failure);
        }
    }

    private static string ExplainOpenFailure(string portName, Exception failure)
    {
        var portExists = OperatingSystem.IsWindows() ? failure is UnauthorizedAccessException : File.Exists(portName);
        if (!portExists)
        {
            return $"serial port {portName} is not there; check the adapter's cable and the port's name";
        }

        return $"serial port {portName} cannot be opened; close any other program that uses it, "
            + "and check that this user may (on Linux, the dialout group)";
    }

    private static bool IsPortFailure(Exception failure) =>
        failure
            is IOException
                or UnauthorizedAccessException
                or InvalidOperationException
                or ArgumentException
                or TimeoutException;
}
