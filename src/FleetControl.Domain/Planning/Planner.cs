namespace FleetControl.Domain.Planning;

/// <summary>
/// Decides the next step for one device. The order of work comes from the profile's acceptability rows; nothing
/// here knows a model.
/// </summary>
internal sealed class Planner
{
    private readonly Profile _profile;
    private readonly Intent _desired;
    private readonly Observed _observed;
    private readonly DateTimeOffset _now;
    private readonly Table<Standing> _standings = Table<Standing>.Empty;

    private Planner(
        Profile profile,
        Intent desired,
        Observed observed,
        DateTimeOffset now,
        Func<string, Restraint?>? restraintOn
    )
    {
        (_profile, _desired, _observed, _now) = (profile, desired, observed, now);
        var assessment = new Assessment(profile, observed);
        foreach (var (name, wish) in desired.Wishes)
        {
            if (wish.Value is { } wanted)
            {
                var standing = assessment.Of(name, wanted);
                standing =
                    standing.Chore is not { IsWrite: true } write ? standing
                    : IsAsleep(write.Setting) ? standing with { Chore = write with { Kind = ChoreKind.Look } }
                    : desired.Hold.IsHeld ? new Standing(SettingStatus.Blocked(Reasons.Held))
                    : write.NotBefore <= now && restraintOn?.Invoke(name) is { } restraint
                        ? new Standing(
                            SettingStatus.Pending(restraint.Reason),
                            write with
                            {
                                NotBefore = restraint.Until ?? DateTimeOffset.MaxValue,
                                IsRestrained = true,
                            }
                        )
                    : standing;
                _standings = _standings.SetItem(name, standing);
            }
        }
    }

    public static Plan Plan(
        Profile profile,
        Intent desired,
        Observed observed,
        DateTimeOffset now,
        Func<string, Restraint?>? restraintOn = null
    ) => new Planner(profile, desired, observed, now, restraintOn).Plan();

    private Plan Plan()
    {
        var statuses = new KeyValuePair<string, SettingStatus>[_standings.Count];
        var (agenda, count) = (new List<Chore>(), 0);
        DateTimeOffset? wakeAt = null;
        foreach (var (name, (status, chore)) in _standings)
        {
            var obstacle = chore is not null && _observed.IsObstructed(chore.Command) ? FixedObstacle(chore, []) : null;
            statuses[count++] = KeyValuePair.Create(
                name,
                chore is null ? status
                    : obstacle is null ? Progress(chore, status)
                    : Obstructed(chore, obstacle)
            );
            if (chore is not null && obstacle is null)
            {
                wakeAt = chore.NotBefore > _now && !(wakeAt < chore.NotBefore) ? chore.NotBefore : wakeAt;
                Enter(chore, agenda);
            }
        }

        var free = agenda.FindAll(chore => !_observed.IsObstructed(chore.Command));
        return new Plan(Choose(agenda, free), new Table<SettingStatus>(statuses), wakeAt)
        {
            RestrainedOn = free is [{ IsRestrained: true } only] ? only.Name : null,
        };
    }

    /// <summary>Some models take a setting in standby and will not tell it. While they are meant to be off, it is not written blind.</summary>
    private bool IsAsleep(Parameter setting) =>
        _desired.Wanted(Names.Power) == Value.Off
        && setting.Read is { } query
        && _observed.Believed(setting.Name) is null
        && _observed.ObstaclesTo(query).Contains(Names.Power);

    private void Enter(Chore chore, List<Chore> agenda)
    {
        if (IsActive(chore))
        {
            agenda.Add(chore);
            agenda.AddRange(
                _observed.ObstaclesTo(chore.Command).Select(other => LiftFor(chore, other)).OfType<Chore>()
            );
        }
    }

    private Step? Choose(List<Chore> agenda, List<Chore> free)
    {
        // One refusal may only mean that what we knew was old. Find out, so that the reason given is the true one.
        foreach (var (_, standing) in _standings)
        {
            if (standing.Chore is { } chore && ConditionToRecheck(chore) is { } condition)
            {
                return Read(condition, Priority.Verify);
            }
        }

        var isShifting = PowerShift.IsUnderWay(_observed.Believed(Names.Power));
        var ready = free.FindAll(chore => chore.NotBefore <= _now && (!isShifting || chore.Name == Names.Power));
        if (new Precedence(_profile, _desired, _observed).First(ready, agenda) is not { } next)
        {
            return null;
        }

        var priority = PriorityOf(next, isShifting);
        return UncheckedCondition(next) is { } unknown ? Read(unknown, priority)
            : next.IsWrite ? new Step(new Request.Write(next.Name, next.Value), priority)
            : Read(next.Name, priority);
    }

    /// <summary>A chore that waits out a refusal holds up nothing. One that is only pausing keeps its place.</summary>
    private bool IsActive(Chore chore) =>
        chore.NotBefore <= _now || _standings[chore.Name].Status.State == SettingState.Pending;

    /// <summary>The first thing in the way of a chore that the desired state does not itself remove.</summary>
    private string? FixedObstacle(Chore chore, ImmutableStack<string> visiting) =>
        _observed
            .ObstaclesTo(chore.Command)
            .FirstOrDefault(name =>
                name == chore.Name
                || visiting.Contains(name)
                || (RemedyFor(chore, name) ?? LiftFor(chore, name)) is not { } remedy
                || FixedObstacle(remedy, visiting.Push(chore.Name)) is not null
            );

    private Chore? RemedyFor(Chore chore, string obstacle) =>
        _standings.GetValueOrDefault(obstacle)?.Chore is { } remedy
        && IsActive(remedy)
        && !chore.Command.Acceptability.IsRefusedWhen(obstacle, remedy.Value)
            ? remedy
            : null;

    /// <summary>Only freeze and the test pattern are ever lifted, once, and only by a change that names them.</summary>
    private Chore? LiftFor(Chore chore, string obstacle)
    {
        var effort = _observed.EffortOn(obstacle);
        var mayLift =
            obstacle is Names.Freeze or Names.TestPattern
            && chore is { Kind: ChoreKind.Write, IsRestrained: false }
            && _desired.Wanted(obstacle) is { } wanted
            && wanted != Value.Off
            && _desired.RevisionOf(obstacle) >= _desired.RevisionOf(chore.Name)
            && _standings[obstacle].Status.State is SettingState.Applied or SettingState.Pending
            && effort
                is {
                    WasLifted: false,
                    Writes: < Assessment.MostWrites,
                    Setback: null or { Kind: null or Refusal.NotNow }
                }
            && !(effort.Setback?.RetryAt > _now);
        return mayLift && _profile[obstacle].Values.Contains(Value.Off)
            ? new Chore(_profile[obstacle], Value.Off, ChoreKind.Lift)
            : null;
    }

    private SettingStatus Obstructed(Chore chore, string obstacle)
    {
        if (
            obstacle == Names.Power
            && _desired.Wanted(Names.Power) is null
            && _observed.Believed(Names.Power) == Value.Warming
        )
        {
            return SettingStatus.Pending(Reasons.Shifting(Value.Warming));
        }

        var isDormant = obstacle == Names.Power && _desired.Wanted(Names.Power) == Value.Off;
        return new SettingStatus(SettingState.Blocked, Reasons.Obstacle(obstacle, chore.Command, _observed), isDormant);
    }

    private SettingStatus Progress(Chore chore, SettingStatus status) =>
        ConditionToRecheck(chore) is not null ? SettingStatus.Pending("refused; finding out why")
        : status.State == SettingState.Pending
        && _observed.Believed(Names.Power) is { } power
        && PowerShift.IsUnderWay(power)
            ? SettingStatus.Pending(Reasons.Shifting(power))
        : status.State == SettingState.Pending
        && _observed
            .ObstaclesTo(chore.Command)
            .Select(name => _standings.GetValueOrDefault(name))
            .FirstOrDefault(other => other?.Chore?.IsRestrained == true)
            is { } awaited
            ? awaited.Status
        : status;

    private string? ConditionToRecheck(Chore chore) =>
        _observed.EffortOn(chore.Name).Setback is { Kind: Refusal.NotNow, Count: 1 }
        && !PowerShift.IsUnderWay(_observed.Believed(Names.Power))
            ? chore.Setting.Write!.Acceptability.DependsOn.FirstOrDefault(name =>
                IsUnchecked(name, _observed.EffortOn(chore.Name).Since)
            ) ?? (IsUnchecked(Names.Input, default) ? Names.Input : null)
            : null;

    /// <summary>Power is polled often and every command depends on it: asking again first would only slow a blackout.</summary>
    private string? UncheckedCondition(Chore chore) =>
        chore.Command.Acceptability.DependsOn.FirstOrDefault(name =>
            name != chore.Name
            && IsUnchecked(name, name == Names.Power || !chore.IsWrite ? default : _observed.EffortOn(chore.Name).Since)
        );

    private bool IsUnchecked(string name, DateTimeOffset since) =>
        _profile.Find(name) is { } condition
        && _observed.CanRead(condition)
        && !_observed.Acknowledged.ContainsKey(name)
        && !(_observed.Readings.GetValueOrDefault(name)?.At >= since)
        && !(_observed.Unreadable.GetValueOrDefault(name)?.At >= since);

    private Priority PriorityOf(Chore chore, bool isShifting) =>
        !_observed.EffortOn(chore.Name).IsFresh || isShifting ? Priority.Replay
        : chore.ClosesShutter ? Priority.Blackout
        : chore.Kind == ChoreKind.Verify ? Priority.Verify
        : Priority.Operator;

    private Step Read(string name, Priority priority) =>
        new(new Request.Read(name, _observed.Believed(name)), priority);
}
