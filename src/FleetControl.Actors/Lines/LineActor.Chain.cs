using Akka.Actor;
using FleetControl.Domain.Requests;

namespace FleetControl.Actors.Lines;

/// <summary>What only a shared line does: hand-overs, reads that give way to a blackout, and broadcasts.</summary>
internal sealed partial class LineActor
{
    /// <summary>The devices that are asked before a broadcast.</summary>
    private ImmutableArray<IActorRef> _units = [];

    /// <summary>The devices whose <see cref="HandOver"/> is still to come.</summary>
    private ImmutableArray<IActorRef> _handingOver = [];

    /// <summary>The latest request may give way to a blackout between two of its frames.</summary>
    private bool _isReadPostponable;

    private bool IsBlackoutWaiting => _queue is [{ Priority: <= Priority.UnheardBlackout }, ..];

    private void ReceiveChainMessages()
    {
        Receive<HandOver>(OnHandOver);
        Receive<JoinChain>(OnJoinChain);
        Receive<ProposeBroadcast>(OnProposeBroadcast);
        Receive<BroadcastCalledOff>(OnBroadcastCalledOff);
        Receive<BroadcastAgreed>(OnBroadcastAgreed);
        Receive<BroadcastSent>(OnBroadcastSent);
    }

    private void AwaitHandOver(IActorRef device)
    {
        if (_watched.Contains(device))
        {
            _handingOver = _handingOver.Add(device);
        }
    }

    private void OnHandOver(HandOver _)
    {
        _handingOver = _handingOver.Remove(Sender);
        GrantOrListen();
    }

    private void OnJoinChain(JoinChain _)
    {
        _units = _units.Add(Sender);
        if (_watched.Add(Sender))
        {
            Context.Watch(Sender);
        }
    }

    private void OnProposeBroadcast(ProposeBroadcast proposed)
    {
        _phase = LinePhase.Broadcasting;
        Context.ActorOf(Props.Create<BroadcastVoteActor>(proposed, _units, _clock));
    }

    private void OnBroadcastCalledOff(BroadcastCalledOff _)
    {
        if (_holder is null || !_watched.Contains(_holder))
        {
            EndTurn();
            return;
        }

        RemoveFromQueue(_holder);
        _phase = LinePhase.Granted;
        _holder.Tell(LineGranted.Instance);
    }

    private void OnBroadcastAgreed(BroadcastAgreed agreed)
    {
        foreach (var unit in agreed.Units)
        {
            RemoveFromQueue(unit);
            unit.Tell(new BroadcastStarted());
        }

        var devices = agreed.Votes.Select(vote => vote.Device).ToList();
        var listeners = agreed.Votes.SelectMany(vote => vote.TraceListeners).Distinct().ToImmutableArray();
        _line
            .BroadcastAsync(devices, agreed.Write, listeners.IsEmpty ? null : CreateTracer(listeners))
            .PipeTo(Self, success: reply => new BroadcastSent(agreed, reply));
    }

    private void OnBroadcastSent(BroadcastSent sent)
    {
        foreach (var unit in sent.Agreed.Units)
        {
            unit.Tell(new BroadcastCompleted(sent.Agreed.Write, sent.Reply));
            AwaitHandOver(unit);
        }

        EndTurn();
    }

    /// <summary>The frame has gone out and the gap after it has passed, or the link has failed.</summary>
    private sealed record BroadcastSent(BroadcastAgreed Agreed, DeviceReply Reply);
}
