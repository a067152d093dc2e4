using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>Decides for one unit whether a write may go to its whole line, and what is known after it has.</summary>
internal static class BroadcastRules
{
    /// <summary>The unit's next request, if it is a write that a person waits for and that can be read back.</summary>
    public static BroadcastProposal? FindProposal(DeviceState state, PrioritizedRequest? next)
    {
        if (next is not { Request: DeviceRequest.Write write, Priority: <= Priority.Operator })
        {
            return null;
        }

        var desired = state.Desired.Settings[write.Name];
        var isLift = desired.Value != write.Value;
        var hasFailed = state.Observed.ProgressOf(write.Name).LastFailure is not null;
        if (isLift || hasFailed || !state.Observed.CanRead(state.Spec.Profile[write.Name]))
        {
            return null;
        }

        return new BroadcastProposal(write, desired.Revision, desired.Amendment);
    }

    public static BroadcastConsent Judge(DeviceDecision decision, BroadcastProposal proposal, DateTimeOffset now)
    {
        var state = decision.State;
        var write = proposal.Write;
        var desired = state.Desired.Settings.GetValueOrDefault(write.Name);
        var version = (proposal.Revision, proposal.Amendment);
        if (desired is null || (desired.Revision, desired.Amendment).CompareTo(version) < 0)
        {
            return BroadcastConsent.NotYet;
        }

        if ((desired.Revision, desired.Amendment) != version || desired.Value != write.Value)
        {
            return BroadcastConsent.Refused;
        }

        if (FindProposal(state, decision.Next) == proposal)
        {
            return BroadcastConsent.Given;
        }

        if (DeviceState.IsPowerOn(write) && decision.WantsPowerPermit)
        {
            return BroadcastConsent.NotYet;
        }

        var isHarmless = IsFreeToWrite(state, write.Name, now) && CanBeSentAlong(state, write);
        return isHarmless ? BroadcastConsent.Given : BroadcastConsent.Refused;
    }

    /// <summary>A unit that is known to refuse the write, as in standby, has nothing overwritten.</summary>
    public static DeviceState AfterSending(DeviceState state, DeviceRequest.Write write) =>
        IsObstructed(state, write) ? state : state.AfterSending(write);

    /// <summary>
    /// Nobody has acknowledged the write, so the value is unknown: it is read, and written to this unit if it differs.
    /// </summary>
    /// <param name="reply">Says only whether the frame went out. It is no sign of life from this unit.</param>
    public static DeviceState AfterBroadcast(
        DeviceState state,
        DeviceRequest.Write write,
        DeviceReply reply,
        DateTimeOffset now
    )
    {
        var wasNotSent = reply is DeviceReply.Failed { Kind: not FailureKind.NoReply };
        if (wasNotSent || IsObstructed(state, write))
        {
            return state;
        }

        var interpreter = new ReplyInterpreter(state.Spec.Profile, state.Desired, now);
        var observed = interpreter.ApplyReply(state.Observed, write, DeviceReply.Done);

        // A unit that is starting is deaf, so power is followed as after a write of its own.
        if (write.Name == Names.Power && observed.IsPowerChanging)
        {
            return state with { Observed = observed };
        }

        var progress = observed.ProgressOf(write.Name) with
        {
            Writes = state.Observed.ProgressOf(write.Name).Writes,
            MayWriteUnread = false,
        };
        return state with { Observed = observed.WithoutValue(write.Name).WithProgress(write.Name, progress) };
    }

    private static bool IsObstructed(DeviceState state, DeviceRequest.Write write) =>
        state.Observed.IsObstructed(state.Spec.Profile[write.Name].Write!);

    private static bool IsFreeToWrite(DeviceState state, string name, DateTimeOffset now)
    {
        var isQuiet = state.Observed.PowerTransition?.QuietUntil > now;
        if (state.Desired.Hold.IsHeld || isQuiet || state.Spec.Profile.FindSetting(name) is null)
        {
            return false;
        }

        var gate = new DeviceWriteGate(state, now);
        return gate.FindVeto(name) is null && gate.FindDelay(name) is null;
    }

    /// <summary>The write is not the unit's next request, and upsets none of its other work.</summary>
    private static bool CanBeSentAlong(DeviceState state, DeviceRequest.Write write)
    {
        // A unit that is only believed to be on could strike its lamp with no permit.
        if (write.Name == Names.Power)
        {
            return false;
        }

        var observed = state.Observed;
        var isAwaited = observed.ProgressOf(write.Name).IsAwaited;
        if (isAwaited && observed.ValueOf(write.Name) == write.Value)
        {
            return true;
        }

        // A unit that is in standby or has stopped answering does not slow the blackout of the others.
        var isBlackout = write.Name == Names.Shutter && write.Value == Value.Closed;
        var isInStandby = observed.ValueOf(Names.Power) == Value.Off && IsObstructed(state, write);
        return isBlackout && (isInStandby || (isAwaited && state.Connection.Failures > 0));
    }
}
