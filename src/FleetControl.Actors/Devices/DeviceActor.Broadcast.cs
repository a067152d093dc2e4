using Akka.Actor;
using FleetControl.Actors.Lines;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;

namespace FleetControl.Actors.Devices;

/// <summary>A device's part in the broadcasts of its line. <see cref="BroadcastRules"/> decides.</summary>
internal sealed partial class DeviceActor
{
    /// <summary>The latest proposal for each setting. None is made twice, so what follows goes one by one.</summary>
    private NameMap<BroadcastProposal> _proposals = NameMap<BroadcastProposal>.Empty;

    private bool MayBroadcast => _state.Spec is { SharesLine: true, Link.AllowsBroadcast: true };

    private void JoinBroadcasts()
    {
        Receive<AskForConsent>(OnAskForConsent);
        Receive<BroadcastCompleted>(OnBroadcastCompleted);

        // It is also sent to the units that gave no consent.
        Receive<BroadcastCalledOff>(_ => { });
        _line.Tell(new JoinChain());
    }

    private void SendOrProposeBroadcast(PrioritizedRequest next)
    {
        var proposal = MayBroadcast ? BroadcastRules.FindProposal(_state, next) : null;
        if (proposal is null || proposal == _proposals.GetValueOrDefault(proposal.Write.Name))
        {
            Send(next);
            return;
        }

        var units = _services.Venue.Current.Fleet.Lines[_state.Spec.Link.Line].Select(unit => unit.Id);
        _line.Tell(new ProposeBroadcast(proposal, [.. units]));
    }

    private void OnAskForConsent(AskForConsent ask)
    {
        var write = ask.Proposal.Write;
        _proposals = _proposals.SetItem(write.Name, ask.Proposal);
        if (_phase == DevicePhase.CatchingUp)
        {
            Vote(BroadcastConsent.NotYet);
            return;
        }

        var decision = GetCurrentDecision();
        var consent = BroadcastRules.Judge(decision, ask.Proposal, Now);
        Vote(consent);
        if (consent == BroadcastConsent.Given)
        {
            BecomeStacked(() => AwaitingBroadcast(decision.State, write));
        }
    }

    private void Vote(BroadcastConsent consent) =>
        Sender.Tell(new BroadcastVote(consent, _state.Spec, _traceListeners));

    private void AwaitingBroadcast(DeviceState consenting, DeviceRequest.Write write)
    {
        Receive<BroadcastStarted>(_ => OnBroadcastStarted(consenting, write));
        Receive<BroadcastCalledOff>(_ => StopAwaitingBroadcast());
        ReceiveAny(_ => Stash.Stash());
    }

    private void OnBroadcastStarted(DeviceState consenting, DeviceRequest.Write write)
    {
        _state = BroadcastRules.AfterSending(consenting, write);
        _phase = DevicePhase.Exchanging;
        _permits.OnSending(write);
        _queries.OnSending(isQuery: false);
        StopAwaitingBroadcast();
    }

    private void StopAwaitingBroadcast()
    {
        UnbecomeStacked();
        Stash.UnstashAll();
    }

    private void OnBroadcastCompleted(BroadcastCompleted completed)
    {
        _phase = DevicePhase.Idle;
        _permits.OnReplied();
        Advance(BroadcastRules.AfterBroadcast(_state, completed.Write, completed.Reply, Now));
        _line.Tell(new HandOver());
    }
}
