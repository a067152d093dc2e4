using Akka.Actor;
using FleetControl.Domain.Requests;
using FleetControl.Links;

namespace FleetControl.Actors.Lines;

/// <summary>Asks every unit of a line about one broadcast, tells the line the result, and stops.</summary>
internal sealed class BroadcastVoteActor : ReceiveActor
{
    /// <summary>A change reaches the units one after another, so one that lacks it is asked again so often.</summary>
    private const int MaxRounds = 10;

    private static readonly TimeSpan RoundInterval = TimeSpan.FromMilliseconds(10);

    /// <summary>Only a unit whose actor has stopped takes so long.</summary>
    private static readonly TimeSpan VoteTimeout = TimeSpan.FromSeconds(1);

    private readonly List<BroadcastVote> _consents = [];
    private readonly List<IActorRef> _undecided;
    private readonly ProposeBroadcast _proposed;
    private readonly ImmutableArray<IActorRef> _units;
    private readonly TimeProvider _clock;
    private ITimer? _timer;
    private int _round;
    private int _awaitedVotes;

    public BroadcastVoteActor(ProposeBroadcast proposed, ImmutableArray<IActorRef> units, TimeProvider clock)
    {
        _proposed = proposed;
        _units = units;
        _undecided = [.. units];
        _clock = clock;

        Receive<BroadcastVote>(OnVote);
        Receive<RoundDue>(_ => AskUndecided());
        Receive<RoundOverdue>(OnRoundOverdue);
    }

    protected override void PreStart() => AskUndecided();

    protected override void PostStop() => _timer?.Dispose();

    /// <summary>Late votes are of no use, and neither is a second result.</summary>
    private void Finish(object result)
    {
        Context.Parent.Tell(result);
        Become(() => ReceiveAny(_ => { }));
        Self.Tell(PoisonPill.Instance);
    }

    private void AskUndecided()
    {
        _round++;
        _awaitedVotes = _undecided.Count;
        foreach (var unit in _undecided)
        {
            unit.Tell(new AskForConsent(_proposed.Proposal));
        }

        _undecided.Clear();
        SendToSelfAfter(VoteTimeout, new RoundOverdue(_round));
    }

    private void OnVote(BroadcastVote vote)
    {
        if (vote.Consent == BroadcastConsent.Given)
        {
            _consents.Add(vote);
        }
        else if (vote.Consent == BroadcastConsent.NotYet && _round < MaxRounds)
        {
            _undecided.Add(Sender);
        }

        _awaitedVotes--;
        if (_awaitedVotes == 0)
        {
            EndRound();
        }
    }

    private void OnRoundOverdue(RoundOverdue overdue)
    {
        if (overdue.Round == _round && _awaitedVotes > 0)
        {
            CallOff();
        }
    }

    private void EndRound()
    {
        var hasAnyRefused = _consents.Count + _undecided.Count < _units.Length;
        if (!hasAnyRefused && _undecided.Count > 0)
        {
            SendToSelfAfter(RoundInterval, new RoundDue());
            return;
        }

        var write = _proposed.Proposal.Write;
        var devices = _consents.ConvertAll(vote => vote.Device);
        var isWholeLine = _proposed.Units.SetEquals(devices.Select(device => device.Id));
        if (hasAnyRefused || !isWholeLine || !Line.IsSameCommand(devices, write))
        {
            CallOff();
            return;
        }

        Finish(new BroadcastAgreed(write, _units, [.. _consents]));
    }

    private void CallOff()
    {
        foreach (var unit in _units)
        {
            unit.Tell(new BroadcastCalledOff());
        }

        Finish(new BroadcastCalledOff());
    }

    private void SendToSelfAfter(TimeSpan delay, object message)
    {
        var self = Self;
        _timer?.Dispose();
        _timer = _clock.CreateTimer(
            _ => self.Tell(message, ActorRefs.NoSender),
            state: null,
            delay,
            Timeout.InfiniteTimeSpan
        );
    }

    /// <summary>Timer: ask the undecided units again.</summary>
    private sealed record RoundDue;

    /// <summary>Timer: give up on the votes that are missing.</summary>
    private sealed record RoundOverdue(int Round);
}
