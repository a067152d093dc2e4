using System.Net;
using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Application.Connections;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.ShowControl.Udp;

namespace FleetControl.ShowControl.Osc;

/// <summary>Takes cues over UDP, one after another.</summary>
internal sealed class OscListener : ICueListener, IDisposable
{
    private readonly VenueSource _venue;
    private readonly OscCues _cues;
    private readonly OscCueAnswers _answers;
    private readonly ConnectionBoard _board;
    private readonly MovableListener<IPEndPoint> _listener;

    public OscListener(VenueSource venue, OscCues cues, OscCueAnswers answers, ConnectionBoard board)
    {
        _venue = venue;
        _cues = cues;
        _answers = answers;
        _board = board;
        _listener = new MovableListener<IPEndPoint>(Open);
    }

    public Problem? Configure(Venue next)
    {
        var wanted = next.Osc?.Listen;
        var failure = _listener.TryMoveTo(wanted);
        ReportPlace();
        if (failure is null)
        {
            return null;
        }

        return new Problem(
            new SourceLocation("venue.yaml"),
            $"OSC cannot listen at {wanted}: {failure.Message}. Choose an address of this machine, and a free port."
        );
    }

    public void Dispose() => _listener.Dispose();

    private UdpPort Open(IPEndPoint endpoint)
    {
        var port = new UdpPort(endpoint);
        port.Listen(HandleAsync);
        return port;
    }

    private void ReportPlace()
    {
        if (_listener.Place is not { } endpoint)
        {
            _board.Remove(OscSettings.Connection);
            return;
        }

        _board.Report(OscSettings.Connection, isWorking: true, $"listening at {endpoint}");
    }

    private async Task HandleAsync(Datagram packet)
    {
        if (_venue.Current.Osc?.Allow.Contains(packet.Sender) != true)
        {
            NoteIgnored(packet.Sender, "the sender is not in 'allow'");
            return;
        }

        if (OscParser.Parse(packet.Bytes) is not { } messages)
        {
            NoteIgnored(packet.Sender, "it is not OSC");
            return;
        }

        foreach (var message in messages)
        {
            await RunCueAsync(message, packet.Sender);
        }
    }

    private async Task RunCueAsync(OscMessage message, IPAddress sender)
    {
        // To refuse an answer would be to answer it, and so on for ever.
        if (message.Address.StartsWith(OscAnswer.Prefix, StringComparison.Ordinal))
        {
            NoteIgnored(sender, "it is an answer. Give 'answer' another port than 'listen'");
            return;
        }

        try
        {
            if (await _cues.RunAsync(message, new Caller($"osc {sender}")) is { } run)
            {
                _board.NoteHeard(OscSettings.Connection, $"{run.Title}, from {sender}");
                _answers.Follow(message.Address, run);
            }
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Whatever stops one cue must not stop the next.
            NoteIgnored(sender, failure.Message);
            _answers.Refuse(message.Address, failure.Message);
        }
    }

    private void NoteIgnored(IPAddress sender, string why) =>
        _board.NoteIgnored(OscSettings.Connection, $"a packet from {sender}: {why}");
}
