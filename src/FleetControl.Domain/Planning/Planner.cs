using FleetControl.Domain.Changes;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>
/// Decides the next step for one device. The order of work comes from the profile's acceptability rows; nothing
/// here knows a model.
/// </summary>
internal sealed class Planner
{
    private readonly Profile _profile;
    private readonly DesiredState _desired;
    private readonly ObservedState _observed;
    private readonly DateTimeOffset _now;
    private readonly NameMap<SettingEvaluation> _standings = NameMap<SettingEvaluation>.Empty;

    private Planner(
        Profile profile,
        DesiredState desired,
        ObservedState observed,
        DateTimeOffset now,
        Func<string, WriteDelay?>? restraintOn
    )
    {
        (_profile, _desired, _observed, _now) = (profile, desired, observed, now);
        var assessment = new SettingEvaluator(profile, observed);
        foreach (var (name, wish) in desired.Settings)
        {
            if (wish.Value is { } wanted)
            {
                var standing = assessment.Of(name, wanted);
                standing =
                    standing.Operation is not { IsWrite: true } write ? standing
                    : IsAsleep(write.Setting)
                        ? standing with
                        {
                            Operation = write with { Kind = SettingOperationKind.Read },
                        }
                    : desired.Hold.IsHeld ? new SettingEvaluation(SettingStatus.Blocked(Reasons.Held))
                    : write.NotBefore <= now && restraintOn?.Invoke(name) is { } restraint
                        ? new SettingEvaluation(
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

    public static DevicePlan Plan(
        Profile profile,
        DesiredState desired,
        ObservedState observed,
        DateTimeOffset now,
        Func<string, WriteDelay?>? restraintOn = null
    ) => new Planner(profile, desired, observed, now, restraintOn).Plan();

    private DevicePlan Plan()
    {
        var statuses = new KeyValuePair<string, SettingStatus>[_standings.Count];
        var (agenda, count) = (new List<SettingOperation>(), 0);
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
        return new DevicePlan(Choose(agenda, free), new NameMap<SettingStatus>(statuses), wakeAt)
        {
            RestrainedOn = free is [{ IsRestrained: true } only] ? only.Name : null,
        };
    }

    /// <summary>Some models take a setting in standby and will not tell it. While they are meant to be off, it is not written blind.</summary>
    private bool IsAsleep(Parameter setting) =>
        _desired.ValueOf(Names.Power) == Value.Off
        && setting.Read is { } query
        && _observed.ValueOf(setting.Name) is null
        && _observed.ObstaclesTo(query).Contains(Names.Power);

    private void Enter(SettingOperation chore, List<SettingOperation> agenda)
    {
        if (IsActive(chore))
        {
            agenda.Add(chore);
            agenda.AddRange(
                _observed.ObstaclesTo(chore.Command).Select(other => LiftFor(chore, other)).OfType<SettingOperation>()
            );
        }
    }

    private PrioritizedRequest? Choose(List<SettingOperation> agenda, List<SettingOperation> free)
    {
        // One refusal may only mean that what we knew was old. Find out, so that the reason given is the true one.
        foreach (var (_, standing) in _standings)
        {
            if (standing.Operation is { } chore && ConditionToRecheck(chore) is { } condition)
            {
                return Read(condition, Priority.Verify);
            }
        }

        var isShifting = PowerTransition.IsUnderWay(_observed.ValueOf(Names.Power));
        var ready = free.FindAll(chore => chore.NotBefore <= _now && (!isShifting || chore.Name == Names.Power));
        if (new OperationOrder(_profile, _desired, _observed).First(ready, agenda) is not { } next)
        {
            return null;
        }

        var priority = PriorityOf(next, isShifting);
        return UncheckedCondition(next) is { } unknown ? Read(unknown, priority)
            : next.IsWrite ? new PrioritizedRequest(new DeviceRequest.Write(next.Name, next.Value), priority)
            : Read(next.Name, priority);
    }

    /// <summary>A chore that waits out a refusal holds up nothing. One that is only pausing keeps its place.</summary>
    private bool IsActive(SettingOperation chore) =>
        chore.NotBefore <= _now || _standings[chore.Name].Status.State == SettingState.Pending;

    /// <summary>The first thing in the way of a chore that the desired state does not itself remove.</summary>
    private string? FixedObstacle(SettingOperation chore, ImmutableStack<string> visiting) =>
        _observed
            .ObstaclesTo(chore.Command)
            .FirstOrDefault(name =>
                name == chore.Name
                || visiting.Contains(name)
                || (RemedyFor(chore, name) ?? LiftFor(chore, name)) is not { } remedy
                || FixedObstacle(remedy, visiting.Push(chore.Name)) is not null
            );

    private SettingOperation? RemedyFor(SettingOperation chore, string obstacle) =>
        _standings.GetValueOrDefault(obstacle)?.Operation is { } remedy
        && IsActive(remedy)
        && !chore.Command.Acceptability.IsRefusedWhen(obstacle, remedy.Value)
            ? remedy
            : null;

    /// <summary>Only freeze and the test pattern are ever lifted, once, and only by a change that names them.</summary>
    private SettingOperation? LiftFor(SettingOperation chore, string obstacle)
    {
        var effort = _observed.ProgressOf(obstacle);
        var mayLift =
            obstacle is Names.Freeze or Names.TestPattern
            && chore is { Kind: SettingOperationKind.Write, IsRestrained: false }
            && _desired.ValueOf(obstacle) is { } wanted
            && wanted != Value.Off
            && _desired.RevisionOf(obstacle) >= _desired.RevisionOf(chore.Name)
            && _standings[obstacle].Status.State is SettingState.Applied or SettingState.Pending
            && effort
                is {
                    WasLifted: false,
                    Writes: < SettingEvaluator.MostWrites,
                    LastFailure: null or { Kind: null or RefusalKind.NotNow }
                }
            && !(effort.LastFailure?.RetryAt > _now);
        return mayLift && _profile[obstacle].Values.Contains(Value.Off)
            ? new SettingOperation(_profile[obstacle], Value.Off, SettingOperationKind.Lift)
            : null;
    }

    private SettingStatus Obstructed(SettingOperation chore, string obstacle)
    {
        if (
            obstacle == Names.Power
            && _desired.ValueOf(Names.Power) is null
            && _observed.ValueOf(Names.Power) == Value.Warming
        )
        {
            return SettingStatus.Pending(Reasons.Shifting(Value.Warming));
        }

        var isDormant = obstacle == Names.Power && _desired.ValueOf(Names.Power) == Value.Off;
        return new SettingStatus(SettingState.Blocked, Reasons.Obstacle(obstacle, chore.Command, _observed), isDormant);
    }

    private SettingStatus Progress(SettingOperation chore, SettingStatus status) =>
        ConditionToRecheck(chore) is not null ? SettingStatus.Pending("refused; finding out why")
        : status.State == SettingState.Pending
        && _observed.ValueOf(Names.Power) is { } power
        && PowerTransition.IsUnderWay(power)
            ? SettingStatus.Pending(Reasons.Shifting(power))
        : status.State == SettingState.Pending
        && _observed
            .ObstaclesTo(chore.Command)
            .Select(name => _standings.GetValueOrDefault(name))
            .FirstOrDefault(other => other?.Operation?.IsRestrained == true)
            is { } awaited
            ? awaited.Status
        : status;

    private string? ConditionToRecheck(SettingOperation chore) =>
        _observed.ProgressOf(chore.Name).LastFailure is { Kind: RefusalKind.NotNow, Count: 1 }
        && !PowerTransition.IsUnderWay(_observed.ValueOf(Names.Power))
            ? chore.Setting.Write!.Acceptability.DependsOn.FirstOrDefault(name =>
                IsUnchecked(name, _observed.ProgressOf(chore.Name).Since)
            ) ?? (IsUnchecked(Names.Input, default) ? Names.Input : null)
            : null;

    /// <summary>Power is polled often and every command depends on it: asking again first would only slow a blackout.</summary>
    private string? UncheckedCondition(SettingOperation chore) =>
        chore.Command.Acceptability.DependsOn.FirstOrDefault(name =>
            name != chore.Name
            && IsUnchecked(
                name,
                name == Names.Power || !chore.IsWrite ? default : _observed.ProgressOf(chore.Name).Since
            )
        );

    private bool IsUnchecked(string name, DateTimeOffset since) =>
        _profile.Find(name) is { } condition
        && _observed.CanRead(condition)
        && !_observed.Acknowledged.ContainsKey(name)
        && !(_observed.Readings.GetValueOrDefault(name)?.At >= since)
        && !(_observed.Unreadable.GetValueOrDefault(name)?.At >= since);

    private Priority PriorityOf(SettingOperation chore, bool isShifting) =>
        !_observed.ProgressOf(chore.Name).IsAwaited || isShifting ? Priority.Replay
        : chore.ClosesShutter ? Priority.Blackout
        : chore.Kind == SettingOperationKind.Verify ? Priority.Verify
        : Priority.Operator;

    private PrioritizedRequest Read(string name, Priority priority) =>
        new(new DeviceRequest.Read(name, _observed.ValueOf(name)), priority);
}
