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

    public static Task<ILink> OpenAsync(LinkAddress.Serial address) => Task.Run(() => Open(address));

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

    private static ILink Open(LinkAddress.Serial address)
    {
        var parity = address.Parity switch
        {
            SerialParity.Odd => Parity.Odd,
            SerialParity.Even => Parity.Even,
            _ => Parity.None,
        };
        var port = new SerialPort(address.Port, address.Baud, parity, DataBits, StopBits.One)
        {
            ReadTimeout = ReadTimeoutMilliseconds,
            WriteTimeout = WriteTimeoutMilliseconds,
        };
        try
        {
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
