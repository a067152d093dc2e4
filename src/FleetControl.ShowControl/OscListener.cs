using System.Net;
using System.Net.Sockets;
using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using Microsoft.Extensions.Logging;

namespace FleetControl.ShowControl;

/// <summary>Takes cues over UDP, one after another. A flood overflows the socket's buffer, and nothing else.</summary>
internal sealed partial class OscListener(
    VenueSource venue,
    FleetCommands commands,
    JobOperations jobs,
    ILogger<OscListener> logger
) : ICueListener, IDisposable
{
    private UdpClient? _socket;
    private IPEndPoint? _endpoint;
    private long _lastComplaint;

    public Problem? Configure(Venue next)
    {
        var (wanted, before) = (next.Osc?.Listen, _endpoint);
        if (Equals(wanted, before) || Open(wanted) is not { } failure)
        {
            return null;
        }

        Open(before);
        return new Problem(
            new SourceLocation("venue.yaml"),
            $"OSC cannot listen at {wanted}: {failure.Message}. Choose an address of this machine, and a free port."
        );
    }

    public void Dispose()
    {
        _socket?.Dispose();
        (_socket, _endpoint) = (null, null);
    }

    /// <summary>A button sends 1 when it is pressed, and 0 when it is let go.</summary>
    private static bool IsRelease(OscMessage message) => message.Arguments is ["0" or "-0" or "0.0" or "false", ..];

    /// <summary>The old socket is closed first, as the new one may need its port.</summary>
    private SocketException? Open(IPEndPoint? endpoint)
    {
        try
        {
            Dispose();
            (_socket, _endpoint) = (endpoint is null ? null : new UdpClient(endpoint), endpoint);
            _ = _socket is null ? null : ListenAsync(_socket);
            return null;
        }
        catch (SocketException failure)
        {
            return failure;
        }
    }

    private async Task ListenAsync(UdpClient socket)
    {
        while (true)
        {
            try
            {
                var packet = await socket.ReceiveAsync();
                var sender = packet.RemoteEndPoint.Address is { IsIPv4MappedToIPv6: true } mapped
                    ? mapped.MapToIPv4()
                    : packet.RemoteEndPoint.Address;
                var isAllowed = venue.Current.Osc?.Allow.Any(network => network.Contains(sender)) == true;
                foreach (
                    var message in (isAllowed ? OscParser.Parse(packet.Buffer) : null)
                        ?? Complain(sender, isAllowed ? "it is not OSC" : "the sender is not in 'allow'")
                )
                {
                    await CueAsync(message, sender);
                }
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

    private async Task CueAsync(OscMessage message, IPAddress sender)
    {
        var by = new Caller($"osc {sender}");
        try
        {
            await (
                message.Address.Split('/') switch
                {
                    ["", "fleet", "scene" or "job", _] when IsRelease(message) => Task.CompletedTask,
                    ["", "fleet", "scene", var name] => commands.RecallAsync(name, by),
                    ["", "fleet", "job", var name] => jobs.RunAsync(name, by),
                    ["", "fleet", "set", var selector, var setting] when message.Arguments is [{ } value] =>
                        commands.SetAsync(
                            Selection.Parse(selector),
                            [KeyValuePair.Create(setting, (string?)value)],
                            by
                        ),
                    _ => throw new InputException(
                        $"{Wording.Quote(message.Address)} is not /fleet/scene/NAME, /fleet/job/NAME, or /fleet/set/SELECTOR/SETTING with one value"
                    ),
                }
            );
        }
        catch (Exception failure) when (failure is InputException or UnavailableException or ConflictException)
        {
            Complain(sender, failure.Message);
        }
    }

    /// <summary>UDP has no answer, so the log is the only place to say it; and at most once a second.</summary>
    private List<OscMessage> Complain(IPAddress sender, string why)
    {
        if (Environment.TickCount64 - _lastComplaint > 1000)
        {
            _lastComplaint = Environment.TickCount64;
            LogIgnored(sender, why);
        }

        return [];
    }

    [LoggerMessage(LogLevel.Warning, "An OSC packet from {Sender} was ignored: {Why}")]
    private partial void LogIgnored(IPAddress sender, string why);
}
