using System.Net.Sockets;
using System.Text;

namespace FleetControl.Host.Serving;

/// <summary>
/// Sends notifications to systemd. .NET's own notifier first looks for systemd as its parent, which ProtectProc hides.
/// </summary>
internal sealed class SystemdSocket(string name, TextWriter errors)
{
    private const int SendTimeoutMilliseconds = 1000;

    private bool _hasReportedFailure;

    /// <summary>A failure is reported once, and never stops the venue.</summary>
    public void Send(string message)
    {
        try
        {
            var address = name.StartsWith('@') ? $"\0{name[1..]}" : name;
            using var socket = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
            socket.SendTimeout = SendTimeoutMilliseconds;
            socket.Connect(new UnixDomainSocketEndPoint(address));
            socket.Send(Encoding.UTF8.GetBytes(message));
        }
        catch (Exception failure) when (failure is SocketException or ArgumentException)
        {
            if (!Interlocked.Exchange(ref _hasReportedFailure, true))
            {
                errors.WriteLine($"systemd cannot be notified at {name}: {failure.Message}. Check NOTIFY_SOCKET.");
            }
        }
    }
}
