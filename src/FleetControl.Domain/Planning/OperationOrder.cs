using FleetControl.Domain.Changes;
using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Planning;

/// <summary>Which of the chores that could be sent now goes first.</summary>
internal sealed class OperationOrder(Profile profile, DesiredState desired, ObservedState observed)
{
    /// <param name="agenda">All unfinished work that can be reached, now or after other chores.</param>
    public SettingOperation? First(List<SettingOperation> ready, List<SettingOperation> agenda)
    {
        if (ready.Count == 0 || agenda.Count == 1)
        {
            return ready.FirstOrDefault();
        }

        ready.Sort((one, other) => Key(one).CompareTo(Key(other)));

        // Rows can rule each other out in a circle. When nothing else is left to wait for, someone has to go first.
        return ready.Find(chore => !agenda.Exists(other => Yields(chore, other)))
            ?? (
                agenda.TrueForAll(chore => ready.Contains(chore) || observed.IsObstructed(chore.Command))
                    ? ready[0]
                    : null
            );
    }

    private (bool IsReplay, int Rank, long Oldness, int Place) Key(SettingOperation chore) =>
        (
            !observed.ProgressOf(chore.Name).IsAwaited,
            Rank(chore),
            chore.Kind == SettingOperationKind.Verify ? -desired.RevisionOf(chore.Name) : 0,
            profile.Parameters.IndexOf(chore.Setting, 0, ReferenceEqualityComparer.Instance)
        );

    /// <summary>Where the tables leave a choice: hide the work from the audience, and send the sets before verifying.</summary>
    private static int Rank(SettingOperation chore) =>
        chore switch
        {
            { ClosesShutter: true } => 0,
            { Kind: SettingOperationKind.Verify } => 7,
            { Name: Names.Power } => chore.Value == Value.On ? 1 : 8,
            { Name: Names.Input } => 2,
            { Name: Names.Freeze or Names.TestPattern } => chore.Value == Value.Off ? 3 : 5,
            { Name: Names.Shutter } => 6,
            _ => 4,
        };

    private bool Yields(SettingOperation chore, SettingOperation other)
    {
        if (chore.Kind != SettingOperationKind.Write || other.Name == chore.Name)
        {
            return false;
        }

        // A blackout does not wait for the work of earlier changes.
        if (
            chore.ClosesShutter
            && observed.ProgressOf(chore.Name).IsAwaited
            && desired.Settings[chore.Name].Amendment == 0
            && desired.RevisionOf(chore.Name) > desired.RevisionOf(other.Name)
        )
        {
            return false;
        }

        var powersOff = chore.Name == Names.Power && chore.Value == Value.Off;
        var wouldBeUndone =
            other.Kind != SettingOperationKind.Verify
            && other.Setting.Disturbs.Contains(chore.Name)
            && !WouldObstruct(other, chore)
            && !observed.ObstaclesTo(other.Command).Contains(chore.Name);
        return powersOff || wouldBeUndone || WouldObstruct(chore, other);
    }

    private bool WouldObstruct(SettingOperation chore, SettingOperation other)
    {
        var mayNeedWrite = other.Kind != SettingOperationKind.Verify || !observed.Acknowledged.ContainsKey(other.Name);
        return other.Setting.Read?.Acceptability.IsRefusedWhen(chore.Name, chore.Value) == true
            || (mayNeedWrite && other.Setting.Write!.Acceptability.IsRefusedWhen(chore.Name, chore.Value));
    }
}
