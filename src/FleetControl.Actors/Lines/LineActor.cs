using Akka.Actor;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Links;

namespace FleetControl.Actors.Lines;

/// <summary>
/// Shares one line among its devices: one request in flight, the most urgent first, and polls at most half the time.
/// </summary>
/// <remarks>
/// <code>
/// Idle        -- a device waits, and the gap has passed: LineGranted --> Granted
/// Idle        -- Transmit, from a device that has the line to itself --> Exchanging
/// Granted     -- Transmit ---------------------------------------------> Exchanging
/// Granted     -- ReleaseLine, or the device stops ---------------------> Idle
/// Exchanging  -- the reply or a failure: ExchangeCompleted ------------> Idle
/// Granted     -- ProposeBroadcast -------------------------------------> Broadcasting
/// Broadcasting -- it is called off: LineGranted -----------------------> Granted
/// Broadcasting -- the frame has been sent: BroadcastCompleted ---------> Idle
/// </code>
/// While it is Idle and no device waits, it listens for unsolicited values and for a closed connection.
/// </remarks>
internal sealed partial class LineActor : ReceiveActor
{
    private static readonly TimeSpan MaxRestAfterPoll = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ListenInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>A verification's query that has taken so long is broken off for anything but a poll.</summary>
    private static readonly TimeSpan MaxQueryBeforeCommand = TimeSpan.FromMilliseconds(300);

    /// <summary>The most urgent first, and in order of arrival among equals.</summary>
    private readonly List<WaitingDevice> _queue = [];
    private readonly HashSet<IActorRef> _watched = new(ReferenceEqualityComparer.Instance);
    private readonly TimeProvider _clock;
    private readonly Line _line;
    private readonly WakeUpTimer _wakeUp;
    private readonly TimeSpan _burst;
    private LinePhase _phase = LinePhase.Idle;

    /// <summary>The device whose turn it is. Null while the line is idle.</summary>
    private IActorRef? _holder;

    /// <summary>The device of the last exchange. What arrives unasked is taken to be from it.</summary>
    private IActorRef? _lastHolder;

    /// <summary>A <see cref="LinkReadable"/> is still to come. That wait goes on through every phase.</summary>
    private bool _isAwaitingReadable;
    private DateTimeOffset _noListeningBefore;
    private DateTimeOffset _noPollBefore;

    /// <summary>When the verification's query that is in flight began. Null if none is.</summary>
    private DateTimeOffset? _queryStartedAt;
    private bool _isCommandWaiting;
    private bool _isQueryBrokenOff;

    /// <param name="burst">
    /// How long after a command the next may follow. Listening costs system calls, which are wasted until then.
    /// </param>
    public LineActor(DeviceSpec firstDevice, TimeProvider clock, ILinkLease lease, TimeSpan burst)
    {
        _clock = clock;
        _line = new Line(firstDevice, clock, lease, LinkSetup.FindOpener(Context.System));
        _wakeUp = new WakeUpTimer(clock, Self);
        _burst = burst;

        Receive<RequestLine>(OnRequestLine);
        Receive<Transmit>(OnTransmit);
        Receive<ReplyReceived>(OnReplyReceived);
        Receive<ReleaseLine>(_ => EndTurn());
        Receive<CommandWaiting>(OnOwnCommandWaiting);
        Receive<WakeUpTimer.Elapsed>(OnWakeUp);
        Receive<LinkReadable>(OnLinkReadable);
        Receive<Terminated>(OnDeviceTerminated);
        ReceiveChainMessages();
    }

    /// <summary>What the line is being used for.</summary>
    private enum LinePhase
    {
        /// <summary>It is no device's turn.</summary>
        Idle,

        /// <summary>A device has been granted the line, and has not answered yet.</summary>
        Granted,

        /// <summary>A request is in flight.</summary>
        Exchanging,

        /// <summary>The units are being asked about a broadcast, or it is being sent.</summary>
        Broadcasting,
    }

    protected override void PostStop()
    {
        _wakeUp.Dispose();
        _line.Dispose();
    }

    private static TimeSpan Min(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private static TimeSpan Max(TimeSpan first, TimeSpan second) => first > second ? first : second;

    private void OnRequestLine(RequestLine request)
    {
        var device = Sender;
        if (_watched.Add(device))
        {
            Context.Watch(device);
        }

        RemoveFromQueue(device);
        var lastAhead = _queue.FindLastIndex(waiting => waiting.Priority <= request.Priority);
        _queue.Insert(lastAhead + 1, new WaitingDevice(device, request.Priority));
        if (request.Priority != Priority.Poll)
        {
            OnCommandWaiting();
        }

        if (_isReadPostponable)
        {
            _line.SetGivingWay(IsBlackoutWaiting);
        }

        GrantOrListen();
    }

    private void OnOwnCommandWaiting(CommandWaiting _)
    {
        _line.SetGivingWay(_isReadPostponable);
        OnCommandWaiting();
    }

    private void OnCommandWaiting()
    {
        _isCommandWaiting = true;
        BreakOffQueryIfDue();
    }

    private void OnWakeUp(WakeUpTimer.Elapsed _)
    {
        BreakOffQueryIfDue();
        GrantOrListen();
    }

    private void BreakOffQueryIfDue()
    {
        if (_queryStartedAt is not { } startedAt || !_isCommandWaiting || _isQueryBrokenOff)
        {
            return;
        }

        var dueAt = startedAt + MaxQueryBeforeCommand;
        if (dueAt > _clock.GetUtcNow())
        {
            _wakeUp.WakeAt(dueAt);
            return;
        }

        _isQueryBrokenOff = true;
        _line.BreakOff();
    }

    private void StartQuery(Transmit transmit, Action<Direction, byte[]>? tracer, DateTimeOffset startedAt)
    {
        _queryStartedAt = startedAt;
        _isCommandWaiting = _queue.Any(waiting => waiting.Priority != Priority.Poll);
        _line
            .RecordExchangeAsync(transmit.Device, transmit.Next.Request, tracer)
            .PipeTo(Self, success: result => new ReplyReceived(transmit, result.Reply, startedAt, result.Wire));
        BreakOffQueryIfDue();
    }

    private void OnTransmit(Transmit transmit)
    {
        _phase = LinePhase.Exchanging;
        _holder = Sender;
        _isReadPostponable = transmit.MayBePostponed;
        _line.SetGivingWay(_isReadPostponable && IsBlackoutWaiting);

        var startedAt = _clock.GetUtcNow();
        var tracer = transmit.TraceListeners.IsEmpty ? null : CreateTracer(transmit.TraceListeners);
        if (transmit.IsVerification)
        {
            StartQuery(transmit, tracer, startedAt);
            return;
        }

        _line
            .ExchangeAsync(transmit.Device, transmit.Next.Request, tracer)
            .PipeTo(Self, success: reply => new ReplyReceived(transmit, reply, startedAt));
    }

    /// <summary>The tracer is called outside the actor, so it must not use its context or mutable state.</summary>
    private Action<Direction, byte[]> CreateTracer(ImmutableArray<IActorRef> listeners) =>
        (direction, bytes) =>
        {
            foreach (var listener in listeners)
            {
                listener.Tell(new TraceEntry(_clock.GetUtcNow(), direction, bytes), ActorRefs.NoSender);
            }
        };

    private void OnReplyReceived(ReplyReceived received)
    {
        var now = _clock.GetUtcNow();
        var duration = now - received.StartedAt;
        var sent = received.Transmit.Next;
        var wire = _isQueryBrokenOff ? null : received.Wire;
        _queryStartedAt = null;
        _isQueryBrokenOff = false;
        if (sent.Priority == Priority.Poll)
        {
            // The line rests for as long as the poll has kept it busy.
            var busy = duration + _line.GapLeft;
            _noPollBefore = now + _line.GapLeft + Min(busy, MaxRestAfterPoll);
        }

        _lastHolder = _holder;
        _noListeningBefore = now + GetListeningDelay(sent.Priority);
        var isLineFree = !received.Transmit.Device.SharesLine && !_line.HasGap && _queue.Count == 0;
        if (_holder is not null)
        {
            var unsolicited = _line.TakeUnsolicited();
            var completed = new ExchangeCompleted(sent.Request, received.Reply, unsolicited, duration, isLineFree);
            _holder.Tell(completed with { Wire = wire });
            if (received.Transmit.Device.SharesLine)
            {
                AwaitHandOver(_holder);
            }
        }

        EndTurn();
    }

    private TimeSpan GetListeningDelay(Priority lastSent)
    {
        if (_line.ReleasesWhenIdle)
        {
            return ListenInterval;
        }

        return lastSent == Priority.Poll ? TimeSpan.Zero : _burst;
    }

    private void OnDeviceTerminated(Terminated terminated)
    {
        var device = terminated.ActorRef;
        _watched.Remove(device);
        RemoveFromQueue(device);
        _units = _units.Remove(device);
        _handingOver = _handingOver.Remove(device);

        // An exchange that is in flight ends the turn by itself.
        if (_phase == LinePhase.Granted && device.Equals(_holder))
        {
            EndTurn();
            return;
        }

        GrantOrListen();
    }

    private void RemoveFromQueue(IActorRef device) => _queue.RemoveAll(waiting => waiting.Device.Equals(device));

    private void EndTurn()
    {
        _phase = LinePhase.Idle;
        _holder = null;
        GrantOrListen();
    }

    private void GrantOrListen()
    {
        if (_phase != LinePhase.Idle || !_handingOver.IsEmpty)
        {
            return;
        }

        if (_queue.Count == 0)
        {
            Listen();
            return;
        }

        var next = _queue[0];
        var restLeft = next.Priority == Priority.Poll ? _noPollBefore - _clock.GetUtcNow() : TimeSpan.Zero;
        var wait = Max(restLeft, _line.GapLeft);
        if (wait > TimeSpan.Zero)
        {
            _wakeUp.WakeAfter(wait);
            return;
        }

        _queue.RemoveAt(0);
        _phase = LinePhase.Granted;
        _holder = next.Device;
        next.Device.Tell(LineGranted.Instance);
    }

    private void Listen()
    {
        if (_isAwaitingReadable || !_line.IsOpen)
        {
            return;
        }

        if (_noListeningBefore > _clock.GetUtcNow())
        {
            _wakeUp.WakeAt(_noListeningBefore);
            return;
        }

        _isAwaitingReadable = true;
        _line.WaitUntilReadableAsync().PipeTo(Self, success: () => new LinkReadable());
    }

    private void OnLinkReadable(LinkReadable _)
    {
        _isAwaitingReadable = false;
        if (_phase != LinePhase.Idle)
        {
            return;
        }

        var outcome = _line.ReadUnsolicited();
        if (outcome == IdleReadResult.UnexpectedHangUp)
        {
            _lastHolder?.Tell(new ConnectionClosed());
        }

        var unsolicited = _line.TakeUnsolicited();
        if (!unsolicited.IsEmpty)
        {
            _lastHolder?.Tell(new UnsolicitedValuesReceived(unsolicited));
        }

        // Starting the wait anew also limits what a device that never stops talking can cost.
        _noListeningBefore = _clock.GetUtcNow() + ListenInterval;
        GrantOrListen();
    }

    /// <summary>A place in the queue.</summary>
    private readonly record struct WaitingDevice(IActorRef Device, Priority Priority);

    /// <summary>The exchange has ended. A failure is a reply too.</summary>
    private sealed record ReplyReceived(
        Transmit Transmit,
        DeviceReply Reply,
        DateTimeOffset StartedAt,
        WireRecording? Wire = null
    );

    /// <summary>The link has bytes to read, or has been closed, or is due to be released.</summary>
    private sealed record LinkReadable;
}
