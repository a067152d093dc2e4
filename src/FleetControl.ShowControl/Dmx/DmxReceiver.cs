using System.Net;
using System.Net.Sockets;
using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Application.Connections;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.ShowControl.Udp;

namespace FleetControl.ShowControl.Dmx;

/// <summary>
/// Follows one universe, and hands its edges to the <see cref="DmxCueRunner"/>. It outlives an edit of the cues, so
/// that the levels stay known.
/// </summary>
internal sealed class DmxReceiver : IDisposable
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan JoinInterval = TimeSpan.FromSeconds(10);

    private readonly Lock _lock = new();
    private readonly DmxInput _input;
    private readonly VenueSource _venue;
    private readonly VenueKind _kind;
    private readonly DmxCueRunner _cues;
    private readonly ConnectionBoard _board;
    private readonly TimeProvider _clock;
    private readonly EdgeDetector _detector;
    private readonly DmxSockets _sockets;
    private readonly ITimer _timer;
    private readonly long _startedAt;

    private TimeSpan _nextJoinAt;
    private bool _hasMulticast;
    private bool _isHearingDesk;
    private bool _isDisposed;

    /// <summary>One is named, as a desk may send hundreds.</summary>
    private int? _otherUniverse;

    private TimeSpan _otherUniverseHeardAt;

    /// <exception cref="SocketException">It cannot listen there.</exception>
    public DmxReceiver(
        DmxInput input,
        VenueSource venue,
        VenueKind kind,
        DmxCueRunner cues,
        ConnectionBoard board,
        TimeProvider clock
    )
    {
        _input = input;
        _venue = venue;
        _kind = kind;
        _cues = cues;
        _board = board;
        _clock = clock;
        _startedAt = clock.GetTimestamp();
        _detector = new EdgeDetector(input.Protocol.SourceTimeout);

        // Lighting programs on one machine share these ports. A rehearsal that did could take the real venue's packets.
        _sockets = new DmxSockets(input, isShared: !kind.IsSimulated);
        Check();
        _timer = clock.CreateTimer(_ => Check(), state: null, CheckInterval, CheckInterval);
        _sockets.Listen(HandleAsync);
    }

    private TimeSpan Now => _clock.GetElapsedTime(_startedAt);

    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _timer.Dispose();
            _sockets.Dispose();
            _board.Remove(DmxSettings.Connection);
        }
    }

    private Task HandleAsync(Datagram datagram)
    {
        var packet =
            _input.Protocol == DmxProtocol.Sacn
                ? SacnParser.Parse(datagram.Bytes, datagram.Sender)
                : ArtNetParser.Parse(datagram.Bytes, datagram.Sender);
        lock (_lock)
        {
            // An edit is listened for a moment before it is the running venue.
            if (!_isDisposed && _venue.Current.Dmx is { } settings && settings.Input == _input)
            {
                Handle(packet, datagram.Sender, settings);
            }
        }

        return Task.CompletedTask;
    }

    private void Handle(DmxPacket packet, IPAddress sender, DmxSettings settings)
    {
        var isAllowed = settings.Allow.Contains(sender);
        switch (packet)
        {
            case DmxPacket.Malformed malformed:
                NoteIgnored(sender, malformed.Why);
                break;
            case DmxPacket.Poll when isAllowed && !_kind.IsRehearsal:
                AnswerPoll(sender);
                break;
            case DmxPacket.Frame frame when frame.Universe != _input.Universe:
                NoteOtherUniverse(frame, sender);
                break;
            case DmxPacket.Frame frame when isAllowed:
                Take(frame, sender, settings);
                break;
            case DmxPacket.Frame:
                NoteIgnored(sender, "the sender is not in 'allow'");
                break;
        }
    }

    private void Take(DmxPacket.Frame frame, IPAddress sender, DmxSettings settings)
    {
        var result = _detector.Take(frame, Now);
        if (result.WhyIgnored is { } why)
        {
            NoteIgnored(sender, why);
            return;
        }

        if (!_isHearingDesk)
        {
            ReportState();
        }

        if (result.Edges.Count > 0)
        {
            _cues.Fire(settings, result.Edges, sender);
        }
    }

    private void AnswerPoll(IPAddress sender)
    {
        try
        {
            _sockets.AnswerPoll(sender);
        }
        catch (SocketException failure)
        {
            NoteIgnored(sender, $"its poll cannot be answered: {failure.Message}");
        }
    }

    /// <summary>Other universes are ordinary traffic. While ours is missing, they are the likeliest reason.</summary>
    private void NoteOtherUniverse(DmxPacket.Frame frame, IPAddress sender)
    {
        if (_isHearingDesk)
        {
            return;
        }

        var isNoneHeard = _otherUniverse is null || Now - _otherUniverseHeardAt > _input.Protocol.SourceTimeout;
        if (isNoneHeard || _otherUniverse == frame.Universe)
        {
            _otherUniverse = frame.Universe;
            _otherUniverseHeardAt = Now;
            NoteIgnored(sender, $"it is for universe {frame.Universe}, not {_input.Universe}");
        }
    }

    private void Check()
    {
        lock (_lock)
        {
            if (_isDisposed)
            {
                return;
            }

            // Listing the networks can be slow, and must not hold up a cue.
            if (!_isHearingDesk && Now >= _nextJoinAt)
            {
                _hasMulticast = _sockets.TryJoinGroup();
                _nextJoinAt = Now + JoinInterval;
            }

            ReportState();
        }
    }

    private void ReportState()
    {
        var leaders = _detector.ListLeaders(Now);
        _isHearingDesk = leaders.Count > 0;
        _board.Report(DmxSettings.Connection, _isHearingDesk, DescribeState(leaders));
    }

    private string DescribeState(List<string> leaders)
    {
        var universe = $"{_input.Protocol.Title} universe {_input.Universe}";
        if (leaders.Count > 0)
        {
            return $"{universe} comes from {Wording.AllOf(leaders)}";
        }

        var advice = _hasMulticast ? "" : ". Its multicast group cannot be joined, so send it to this address";
        return $"listening at {_input.Listen}, but no desk sends {universe}{advice}";
    }

    private void NoteIgnored(IPAddress sender, string why) =>
        _board.NoteIgnored(DmxSettings.Connection, $"a packet from {sender}: {why}");
}
