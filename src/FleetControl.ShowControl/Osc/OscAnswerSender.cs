using System.Net;
using System.Net.Sockets;
using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Application.Connections;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.ShowControl.Osc;

/// <summary>Sends to those whom the venue lists under <c>answer</c>. It never waits, and keeps no queue.</summary>
internal sealed class OscAnswerSender(VenueSource venue, VenueKind kind, ConnectionBoard board) : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<AddressFamily, Socket> _sockets = [];

    /// <summary>Why the latest packet to each receiver did not leave, for those where it did not.</summary>
    private readonly Dictionary<IPEndPoint, string> _failures = [];

    private bool _isDisposed;

    /// <summary>A rehearsal's simulated devices must not turn a real button green.</summary>
    public bool IsOn => !kind.IsRehearsal && !Receivers.IsEmpty;

    private ImmutableArray<IPEndPoint> Receivers => venue.Current.Osc?.Answer ?? [];

    public void Send(byte[] packet)
    {
        lock (_lock)
        {
            if (_isDisposed || !IsOn)
            {
                return;
            }

            foreach (var receiver in Receivers)
            {
                SendTo(receiver, packet);
            }
        }
    }

    public void ReportState()
    {
        var receivers = Receivers;
        if (receivers.IsEmpty)
        {
            board.Remove(OscSettings.AnswersConnection);
            return;
        }

        if (FindObstacle(receivers) is { } obstacle)
        {
            board.Report(OscSettings.AnswersConnection, isWorking: false, obstacle);
            return;
        }

        var listed = Wording.AllOf(receivers.Select(receiver => receiver.ToString()));
        board.Report(OscSettings.AnswersConnection, isWorking: true, $"answers are sent to {listed}");
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            foreach (var socket in _sockets.Values)
            {
                socket.Dispose();
            }
        }
    }

    private string? FindObstacle(ImmutableArray<IPEndPoint> receivers)
    {
        if (kind.IsRehearsal)
        {
            return "a rehearsal sends no answers";
        }

        lock (_lock)
        {
            return receivers.Select(_failures.GetValueOrDefault).FirstOrDefault(failure => failure is not null);
        }
    }

    private void SendTo(IPEndPoint receiver, byte[] packet)
    {
        try
        {
            GetOrOpenSocket(receiver.AddressFamily).SendTo(packet, receiver);
            _failures.Remove(receiver);
        }
        catch (SocketException failure)
        {
            _failures[receiver] = $"answers cannot be sent to {receiver}: {failure.Message}";
        }
    }

    private Socket GetOrOpenSocket(AddressFamily family)
    {
        if (!_sockets.TryGetValue(family, out var socket))
        {
            socket = new Socket(family, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
            _sockets.Add(family, socket);
        }

        return socket;
    }
}
