using FleetControl.Domain.Changes;

namespace FleetControl.Domain.Planning;

/// <summary>
/// Finds the blackout that is written with nothing read first. That is done on a shared line, where each read keeps
/// every neighbour's shutter open for a frame longer.
/// </summary>
internal static class UnreadBlackout
{
    /// <summary>A person waits for the shutter to close, this is the first try, and nothing holds it back.</summary>
    public static bool IsDue(DesiredState desired, ObservedState observed, IWriteGate? gate)
    {
        var shutter = desired.Settings.GetValueOrDefault(Names.Shutter);
        if (shutter is not { Amendment: 0 } || shutter.Value != Value.Closed || desired.Hold.IsHeld)
        {
            return false;
        }

        var progress = observed.ProgressOf(Names.Shutter);
        var wasTried = progress.LastFailure is not null || progress.WrittenAt > progress.ConditionsSince;
        var wasAsked = observed.FailedReads.ContainsKey(Names.Shutter);
        if (!progress.IsAwaited || wasTried || wasAsked || WasBroadcast(Names.Shutter, observed))
        {
            return false;
        }

        // A change that also sets the power expects units in standby, which would refuse the write.
        var alsoSetsPower = desired.RevisionOf(Names.Power) == shutter.Revision;
        if (alsoSetsPower && observed.ValueOf(Names.Power) is null)
        {
            return false;
        }

        return gate?.FindVeto(Names.Shutter) is null && gate?.FindDelay(Names.Shutter) is null;
    }

    /// <summary>The setting has been written and its value is unknown, which is how a broadcast leaves it.</summary>
    public static bool WasBroadcast(string name, ObservedState observed) =>
        observed.ProgressOf(name).WrittenAt != default && observed.ValueOf(name) is null;
}
