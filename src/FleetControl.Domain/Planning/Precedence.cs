namespace FleetControl.Domain.Planning;

/// <summary>Which of the chores that could be sent now goes first.</summary>
internal sealed class Precedence(Profile profile, Intent desired, Observed observed)
{
    /// <param name="agenda">All unfinished work that can be reached, now or after other chores.</param>
    public Chore? First(IEnumerable<Chore> ready, IReadOnlyList<Chore> agenda)
    {
        var sorted = ready
            .OrderBy(chore => !observed.EffortOn(chore.Name).IsFresh)
            .ThenBy(Rank)
            .ThenBy(chore => chore.Kind == ChoreKind.Verify ? -desired.RevisionOf(chore.Name) : 0)
            .ThenBy(chore => profile.Parameters.IndexOf(chore.Setting))
            .ToList();

        // Rows can rule each other out in a circle. When nothing else is left to wait for, someone has to go first.
        return sorted.Find(chore => !agenda.Any(other => Yields(chore, other)))
            ?? (agenda.All(chore => sorted.Contains(chore) || observed.ObstaclesTo(chore.Command).Any()) ? sorted.FirstOrDefault() : null);
    }

    /// <summary>Where the tables leave a choice: hide the work from the audience, and send the sets before verifying.</summary>
    private static int Rank(Chore chore) => chore switch
    {
        { ClosesShutter: true } => 0,
        { Kind: ChoreKind.Verify } => 7,
        { Name: Names.Power } => chore.Value == Value.On ? 1 : 8,
        { Name: Names.Input } => 2,
        { Name: Names.Freeze or Names.TestPattern } => chore.Value == Value.Off ? 3 : 5,
        { Name: Names.Shutter } => 6,
        _ => 4,
    };

    private bool Yields(Chore chore, Chore other)
    {
        if (chore.Kind != ChoreKind.Write || other.Name == chore.Name)
        {
            return false;
        }

        // A blackout does not wait for the work of earlier changes.
        if (chore.ClosesShutter && observed.EffortOn(chore.Name).IsFresh && desired.Wishes[chore.Name].Amendment == 0 && desired.RevisionOf(chore.Name) > desired.RevisionOf(other.Name))
        {
            return false;
        }

        var powersOff = chore.Name == Names.Power && chore.Value == Value.Off;
        var wouldBeUndone = other.Kind != ChoreKind.Verify && other.Setting.Disturbs.Contains(chore.Name)
            && !WouldObstruct(other, chore) && !observed.ObstaclesTo(other.Command).Contains(chore.Name);
        return powersOff || wouldBeUndone || WouldObstruct(chore, other);
    }

    private bool WouldObstruct(Chore chore, Chore other)
    {
        var mayNeedWrite = other.Kind != ChoreKind.Verify || !observed.Acknowledged.ContainsKey(other.Name);
        return other.Setting.Read?.Acceptability.IsRefusedWhen(chore.Name, chore.Value) == true
            || (mayNeedWrite && other.Setting.Write!.Acceptability.IsRefusedWhen(chore.Name, chore.Value));
    }
}
