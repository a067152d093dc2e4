using System.IO.Ports;
using FleetControl.Domain.Fleets;

namespace FleetControl.Links;

/// <summary>
/// A local serial port. No read is ever left pending on it: 32 pending reads cost half a core, and on Windows they
/// cannot be cancelled. It looks for bytes instead, quickly while a reply is due and slowly otherwise.
/// </summary>
internal sealed class SerialLink(SerialPort port) : ILink
{
    private static readonly TimeSpan WhileReplyIsDue = TimeSpan.FromMilliseconds(4);
    private static readonly TimeSpan WhileIdle = TimeSpan.FromMilliseconds(500);

    public static Task<ILink> OpenAsync(LinkAddress.Serial address) =>
        Task.Run<ILink>(() =>
        {
            var parity = address.Parity switch
            {
                SerialParity.Odd => Parity.Odd,
                SerialParity.Even => Parity.Even,
                _ => Parity.None,
            };
            var port = new SerialPort(address.Port, address.Baud, parity, 8, StopBits.One)
            {
                ReadTimeout = 500,
                WriteTimeout = 2000,
            };
            try
            {
                port.Open();
                return new SerialLink(port);
            }
            catch (Exception failure) when (IsPortFailure(failure))
            {
                port.Dispose();
                var isThere = OperatingSystem.IsWindows()
                    ? failure is UnauthorizedAccessException
                    : File.Exists(address.Port);
                throw new IOException(
                    isThere
                        ? $"serial port {address.Port} cannot be opened; close any other program that uses it, and check that this user may (on Linux, the dialout group)"
                        : $"serial port {address.Port} is not there; check the adapter's cable and the port's name",
                    failure
                );
            }
        });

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
        int count;
        while ((count = ReadNow(buffer.Span)) == 0)
        {
            await Task.Delay(WhileReplyIsDue, cancellation);
        }

        return count;
    }

    public int ReadNow(Span<byte> buffer)
    {
        try
        {
            return port.BytesToRead is > 0 and var waiting
                ? port.BaseStream.Read(buffer[..Math.Min(waiting, buffer.Length)])
                : 0;
        }
        catch (Exception failure) when (IsPortFailure(failure))
        {
            throw new IOException(failure.Message, failure);
        }
    }

    public Task StirredAsync() => Task.Delay(WhileIdle);

    /// <summary>Closing can hang on an adapter that was pulled during a write, so nobody waits long for it.</summary>
    public void Dispose()
    {
        Task.WaitAny([Task.Run(port.Dispose)], millisecondsTimeout: 200);
    }

    private static bool IsPortFailure(Exception failure) =>
        failure
            is IOException
                or UnauthorizedAccessException
                or InvalidOperationException
                or ArgumentException
                or TimeoutException;
}
