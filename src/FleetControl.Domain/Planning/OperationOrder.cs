using FleetControl.Domain.Changes;
using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Planning;

/// <summary>Chooses which of the operations that could be sent now goes first.</summary>
internal sealed class OperationOrder(Profile profile, DesiredState desired, ObservedState observed)
{
    /// <summary>
    /// The order where the acceptability rows leave a choice, first to last. It hides the work from the audience, and
    /// sends the writes before verifying them.
    /// </summary>
    private enum Rank
    {
        CloseShutter,
        PowerOn,
        SelectInput,
        PictureOverrideOff,
        OtherSetting,
        PictureOverrideOn,
        OpenShutter,
        Verify,
        PowerOff,
    }

    /// <param name="ready">The operations that could be sent now. This sorts them in place.</param>
    /// <param name="reachable">All unfinished operations that can be sent, now or after others.</param>
    public SettingOperation? ChooseFirst(List<SettingOperation> ready, List<SettingOperation> reachable)
    {
        if (ready.Count == 0)
        {
            return null;
        }

        if (reachable.Count == 1)
        {
            return ready[0];
        }

        ready.Sort(Compare);
        foreach (var operation in ready)
        {
            if (!MustWaitForAny(operation, reachable))
            {
                return operation;
            }
        }

        // Rows can rule each other out in a circle. When nothing else is left to wait for, someone has to go first.
        return IsAnyWaitingForItsTime(reachable, ready) ? null : ready[0];
    }

    private int Compare(SettingOperation one, SettingOperation other) => SortKey(one).CompareTo(SortKey(other));

    /// <summary>What a person waits for goes before a replay, and the newest change is verified first.</summary>
    private (bool IsReplay, Rank Rank, long NewestFirst, int IndexInProfile) SortKey(SettingOperation operation)
    {
        var isReplay = !observed.ProgressOf(operation.Name).IsAwaited;
        var newestFirst = operation.Kind == SettingOperationKind.Verify ? -desired.RevisionOf(operation.Name) : 0;
        var indexInProfile = profile.Parameters.IndexOf(operation.Setting, 0, ReferenceEqualityComparer.Instance);
        return (isReplay, RankOf(operation), newestFirst, indexInProfile);
    }

    private static Rank RankOf(SettingOperation operation)
    {
        if (operation.ClosesShutter)
        {
            return Rank.CloseShutter;
        }

        if (operation.Kind == SettingOperationKind.Verify)
        {
            return Rank.Verify;
        }

        if (operation.Name == Names.Power)
        {
            return operation.Value == Value.On ? Rank.PowerOn : Rank.PowerOff;
        }

        if (Names.IsPictureOverride(operation.Name))
        {
            return operation.Value == Value.Off ? Rank.PictureOverrideOff : Rank.PictureOverrideOn;
        }

        return operation.Name switch
        {
            Names.Input => Rank.SelectInput,
            Names.Shutter => Rank.OpenShutter,
            _ => Rank.OtherSetting,
        };
    }

    private bool IsAnyWaitingForItsTime(List<SettingOperation> reachable, List<SettingOperation> ready)
    {
        foreach (var operation in reachable)
        {
            if (!ready.Contains(operation) && !observed.IsObstructed(operation.Command))
            {
                return true;
            }
        }

        return false;
    }

    private bool MustWaitForAny(SettingOperation operation, List<SettingOperation> others)
    {
        foreach (var other in others)
        {
            if (MustWaitFor(operation, other))
            {
                return true;
            }
        }

        return false;
    }

    private bool MustWaitFor(SettingOperation operation, SettingOperation other)
    {
        if (operation.Kind != SettingOperationKind.Write || other.Name == operation.Name)
        {
            return false;
        }

        // A blackout does not wait for the work of earlier changes.
        if (IsBlackout(operation) && desired.RevisionOf(operation.Name) > desired.RevisionOf(other.Name))
        {
            return false;
        }

        var powersOff = operation.Name == Names.Power && operation.Value == Value.Off;
        return powersOff || WouldBeUndoneBy(operation, other) || WouldObstruct(operation, other);
    }

    /// <summary>A person is waiting for the shutter to close: it is neither a replay nor a job's restore.</summary>
    private bool IsBlackout(SettingOperation operation) =>
        operation.ClosesShutter
        && observed.ProgressOf(operation.Name).IsAwaited
        && desired.Settings[operation.Name].Amendment == 0;

    /// <summary>The other operation would change this setting as a side effect, and is free to go first.</summary>
    private bool WouldBeUndoneBy(SettingOperation operation, SettingOperation other)
    {
        if (other.Kind == SettingOperationKind.Verify || !other.Setting.Disturbs.Contains(operation.Name))
        {
            return false;
        }

        return !WouldObstruct(other, operation) && !observed.ObstaclesTo(other.Command).Contains(operation.Name);
    }

    /// <summary>Once the operation is done, the device would refuse a command that the other still needs.</summary>
    private bool WouldObstruct(SettingOperation operation, SettingOperation other)
    {
        if (other.Setting.Read is { } query && query.Acceptability.IsRefusedWhen(operation.Name, operation.Value))
        {
            return true;
        }

        var isWritten = other.Kind == SettingOperationKind.Verify && observed.Acknowledged.ContainsKey(other.Name);
        return !isWritten && other.Setting.Write!.Acceptability.IsRefusedWhen(operation.Name, operation.Value);
    }
}
