using System.Net;
using System.Net.Sockets;
using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using Microsoft.Extensions.Logging;

namespace FleetControl.ShowControl;

/// <summary>Takes cues over UDP, one after another. A flood overflows the socket's buffer, and nothing else.</summary>
internal sealed partial class OscListener(VenueSource venue, OscCues cues, ILogger<OscListener> logger)
    : ICueListener,
        IDisposable
{
    private const int MinMillisecondsBetweenWarnings = 1000;

    private UdpClient? _socket;
    private IPEndPoint? _endpoint;
    private long _lastWarningAt;

    public Problem? Configure(Venue next)
    {
        var wanted = next.Osc?.Listen;
        var previous = _endpoint;
        if (Equals(wanted, previous))
        {
            return null;
        }

        if (TryListenAt(wanted) is not { } failure)
        {
            return null;
        }

        TryListenAt(previous);
        return new Problem(
            new SourceLocation("venue.yaml"),
            $"OSC cannot listen at {wanted}: {failure.Message}. Choose an address of this machine, and a free port."
        );
    }

    public void Dispose() => Close();

    private void Close()
    {
        _socket?.Dispose();
        _socket = null;
        _endpoint = null;
    }

    /// <param name="endpoint">Null to listen nowhere.</param>
    /// <returns>Why it cannot.</returns>
    private SocketException? TryListenAt(IPEndPoint? endpoint)
    {
        // The new socket may need the old one's port.
        Close();
        if (endpoint is null)
        {
            return null;
        }

        try
        {
            _socket = new UdpClient(endpoint);
        }
        catch (SocketException failure)
        {
            return failure;
        }

        _endpoint = endpoint;
        _ = ListenAsync(_socket);
        return null;
    }

    private async Task ListenAsync(UdpClient socket)
    {
        while (true)
        {
            try
            {
                var packet = await socket.ReceiveAsync();
                await HandleAsync(packet);
            }
            catch (SocketException failure) when (failure.SocketErrorCode != SocketError.OperationAborted)
            {
                // Windows reports an earlier packet's fate on the next receive.
            }
            catch (Exception failure) when (failure is ObjectDisposedException or SocketException)
            {
                return;
            }
        }
    }

    private async Task HandleAsync(UdpReceiveResult packet)
    {
        var address = packet.RemoteEndPoint.Address;
        var sender = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        if (!IsAllowed(sender))
        {
            WarnOfIgnored(sender, "the sender is not in 'allow'");
            return;
        }

        if (OscParser.Parse(packet.Buffer) is not { } messages)
        {
            WarnOfIgnored(sender, "it is not OSC");
            return;
        }

        foreach (var message in messages)
        {
            await RunCueAsync(message, sender);
        }
    }

    private bool IsAllowed(IPAddress sender) =>
        venue.Current.Osc is { } osc && osc.Allow.Any(network => network.Contains(sender));

    private async Task RunCueAsync(OscMessage message, IPAddress sender)
    {
        try
        {
            await cues.RunAsync(message, new Caller($"osc {sender}"));
        }
        catch (Exception failure) when (failure is InputException or UnavailableException or ConflictException)
        {
            WarnOfIgnored(sender, failure.Message);
        }
    }

    /// <summary>UDP has no answer, so the log is the only place to say it; and at most once a second.</summary>
    private void WarnOfIgnored(IPAddress sender, string why)
    {
        var now = Environment.TickCount64;
        if (now - _lastWarningAt > MinMillisecondsBetweenWarnings)
        {
            _lastWarningAt = now;
            LogIgnored(sender, why);
        }
    }

    [LoggerMessage(LogLevel.Warning, "An OSC packet from {Sender} was ignored: {Why}")]
    private partial void LogIgnored(IPAddress sender, string why);
}
