using Akka.Actor;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Links;

namespace FleetControl.Actors.Lines;

/// <summary>Shares one line among its devices: one request in flight, the most urgent first, and polls at most half the time.</summary>
internal sealed class LineActor : ReceiveActor
{
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan ListenAfter = TimeSpan.FromMilliseconds(200);

    private readonly List<(IActorRef Device, Priority Priority)> _queue = [];
    private readonly HashSet<IActorRef> _watched = new(ReferenceEqualityComparer.Instance);
    private readonly TimeProvider _clock;
    private readonly Line _line;
    private readonly WakeUpTimer _alarm;
    private readonly TimeSpan _burst;
    private IActorRef? _turnOf;
    private IActorRef? _lastSpeaker;
    private bool _isOnTheWire;
    private bool _isListening;
    private DateTimeOffset _listenAt;
    private DateTimeOffset _noPollBefore;

    /// <param name="burst">How long after a command the next may follow. Listening costs system calls, which are wasted until then.</param>
    public LineActor(DeviceSpec first, TimeProvider clock, ILinkLease warrant, TimeSpan burst)
    {
        (_clock, _line, _alarm, _burst) = (clock, new Line(first, clock, warrant), new WakeUpTimer(clock, Self), burst);

        Receive<RequestLine>(OnWantTurn);
        Receive<Transmit>(OnTransmit);
        Receive<Finished>(OnFinished);
        Receive<ReleaseLine>(_ => EndTurn());
        Receive<WakeUpTimer.Elapsed>(_ => Serve());
        Receive<LinkReadable>(OnStirred);
        Receive<Terminated>(OnTerminated);
    }

    protected override void PostStop()
    {
        _alarm.Dispose();
        _line.Dispose();
    }

    private void OnWantTurn(RequestLine want)
    {
        if (_watched.Add(Sender))
        {
            Context.Watch(Sender);
        }

        _queue.RemoveAll(waiting => waiting.Device.Equals(Sender));
        _queue.Insert(_queue.FindLastIndex(waiting => waiting.Priority <= want.Priority) + 1, (Sender, want.Priority));
        Serve();
    }

    private void OnTransmit(Transmit transmit)
    {
        (_isOnTheWire, _turnOf) = (true, Sender);
        var startedAt = _clock.GetUtcNow();
        var tap = transmit.Listeners.IsEmpty ? null : Tap(transmit.Listeners);
        _line
            .ExchangeAsync(transmit.Device, transmit.Step.Request, tap)
            .PipeTo(Self, success: reply => new Finished(transmit, reply, startedAt));
    }

    private Action<Direction, byte[]> Tap(ImmutableArray<IActorRef> listeners) =>
        (direction, bytes) =>
        {
            foreach (var listener in listeners)
            {
                listener.Tell(new TraceEntry(_clock.GetUtcNow(), direction, bytes), ActorRefs.NoSender);
            }
        };

    private void OnFinished(Finished finished)
    {
        (_isOnTheWire, _lastSpeaker, var now) = (false, _turnOf, _clock.GetUtcNow());
        var (device, step, _) = finished.Order;
        if (step.Priority == Priority.Poll)
        {
            var busy = now - finished.StartedAt + _line.GapLeft;
            _noPollBefore = now + _line.GapLeft + (busy < LongestRest ? busy : LongestRest);
        }

        _listenAt =
            _line.ReleasesWhenIdle ? now + ListenAfter
            : step.Priority == Priority.Poll ? now
            : now + _burst;
        var isFree = !device.SharesLine && !_line.HasGap && _queue.Count == 0;
        _turnOf?.Tell(
            new ExchangeCompleted(
                step.Request,
                finished.Reply,
                _line.TakeUnsolicited(),
                now - finished.StartedAt,
                isFree
            )
        );
        EndTurn();
    }

    private void OnTerminated(Terminated gone)
    {
        _watched.Remove(gone.ActorRef);
        _queue.RemoveAll(waiting => waiting.Device.Equals(gone.ActorRef));
        if (gone.ActorRef.Equals(_turnOf) && !_isOnTheWire)
        {
            EndTurn();
        }
    }

    private void EndTurn()
    {
        _turnOf = null;
        Serve();
    }

    private void Serve()
    {
        if (_turnOf is not null)
        {
            return;
        }

        if (_queue.Count == 0)
        {
            Listen();
            return;
        }

        var (device, priority) = _queue[0];
        var rest = priority == Priority.Poll ? _noPollBefore - _clock.GetUtcNow() : TimeSpan.Zero;
        if ((rest > _line.GapLeft ? rest : _line.GapLeft) is { Ticks: > 0 } wait)
        {
            _alarm.In(wait);
            return;
        }

        _queue.RemoveAt(0);
        (_turnOf = device).Tell(LineGranted.Instance);
    }

    private void Listen()
    {
        if (_isListening || !_line.IsOpen)
        {
            return;
        }

        if (_listenAt > _clock.GetUtcNow())
        {
            _alarm.At(_listenAt);
            return;
        }

        _isListening = true;
        _line.WaitUntilReadableAsync().PipeTo(Self, success: () => new LinkReadable());
    }

    private void OnStirred(LinkReadable _)
    {
        _isListening = false;
        if (_turnOf is not null)
        {
            return;
        }

        if (_line.Listen() == Listening.UnexpectedHangUp)
        {
            _lastSpeaker?.Tell(new ConnectionClosed());
        }

        if (_line.TakeUnsolicited() is { IsEmpty: false } heard)
        {
            _lastSpeaker?.Tell(new UnsolicitedValuesReceived(heard));
        }

        // Starting the wait anew also limits what a device that never stops talking can cost.
        _listenAt = _clock.GetUtcNow() + ListenAfter;
        Serve();
    }

    private sealed record Finished(Transmit Order, DeviceReply Reply, DateTimeOffset StartedAt);

    private sealed record LinkReadable;
}
