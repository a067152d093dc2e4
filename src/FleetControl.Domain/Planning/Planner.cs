using FleetControl.Domain.Changes;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>
/// Decides the next request for one device. The order of work comes from the profile's acceptability rows; nothing
/// here knows a model.
/// </summary>
/// <remarks>
/// <see cref="SettingEvaluator"/> finds the operation that each setting needs, <see cref="ObstacleResolver"/> what
/// stands in its way, <see cref="OperationOrder"/> which goes first, and <see cref="ConditionChecker"/> what must be
/// read before it.
/// </remarks>
internal sealed class Planner
{
    private readonly Profile _profile;
    private readonly DesiredState _desired;
    private readonly ObservedState _observed;
    private readonly DateTimeOffset _now;
    private readonly NameMap<SettingEvaluation> _evaluations;
    private readonly ObstacleResolver _obstacles;
    private readonly ConditionChecker _conditions;
    private readonly bool _sharesLine;
    private readonly bool _hasUnreadBlackout;

    private Planner(
        Profile profile,
        DesiredState desired,
        ObservedState observed,
        DateTimeOffset now,
        IWriteGate? gate,
        bool sharesLine
    )
    {
        _sharesLine = sharesLine;
        _hasUnreadBlackout = sharesLine && UnreadBlackout.IsDue(desired, observed, gate);
        _profile = profile;
        _desired = desired;
        _observed = observed;
        _now = now;
        _evaluations = EvaluateSettings(gate);
        _obstacles = new ObstacleResolver(profile, desired, observed, _evaluations, now);
        _conditions = new ConditionChecker(profile, observed);
    }

    /// <param name="gate">Null lets every write through.</param>
    /// <param name="sharesLine">Neighbours wait for each of the device's reads.</param>
    public static DevicePlan Plan(
        Profile profile,
        DesiredState desired,
        ObservedState observed,
        DateTimeOffset now,
        IWriteGate? gate = null,
        bool sharesLine = false
    ) => new Planner(profile, desired, observed, now, gate, sharesLine).BuildPlan();

    private NameMap<SettingEvaluation> EvaluateSettings(IWriteGate? gate)
    {
        var evaluator = new SettingEvaluator(_profile, _observed);
        var evaluations = NameMap<SettingEvaluation>.Empty;
        foreach (var (name, desiredValue) in _desired.Settings)
        {
            if (desiredValue.Value is { } wanted)
            {
                var evaluation = evaluator.Evaluate(name, wanted);
                if (_hasUnreadBlackout && evaluation.Operation is { ClosesShutter: true, IsWrite: false } read)
                {
                    var write = read with { Kind = SettingOperationKind.Write };
                    evaluation = new SettingEvaluation(SettingStatus.Pending($"setting {name}"), write);
                }

                evaluations = evaluations.SetItem(name, GateWrite(evaluation, gate));
            }
        }

        return evaluations;
    }

    /// <summary>Holds back a write that the setting needs, but that must not be sent now.</summary>
    private SettingEvaluation GateWrite(SettingEvaluation evaluation, IWriteGate? gate)
    {
        if (evaluation.Operation is not { IsWrite: true } write)
        {
            return evaluation;
        }

        if (IsHiddenByStandby(write.Setting))
        {
            return evaluation with { Operation = write with { Kind = SettingOperationKind.Read } };
        }

        if (gate?.FindVeto(write.Name) is { } veto)
        {
            return EvaluateVetoed(evaluation, write, veto);
        }

        if (_desired.Hold.IsHeld)
        {
            return new SettingEvaluation(SettingStatus.Blocked(Reasons.Held));
        }

        var isDue = write.NotBefore <= _now;
        if (isDue && gate?.FindDelay(write.Name) is { } delay)
        {
            var delayed = write with { NotBefore = delay.Until ?? DateTimeOffset.MaxValue, IsDelayed = true };
            return new SettingEvaluation(SettingStatus.Pending(delay.Reason), delayed);
        }

        return evaluation;
    }

    /// <summary>While a setting is out of sight it is not known to differ, so it only waits to be read.</summary>
    private SettingEvaluation EvaluateVetoed(SettingEvaluation evaluation, SettingOperation write, SettingStatus veto)
    {
        if (_observed.ValueOf(write.Name) is not null)
        {
            return new SettingEvaluation(veto);
        }

        if (write.Setting.Read is { } query && _observed.IsObstructed(query))
        {
            return evaluation with { Operation = write with { Kind = SettingOperationKind.Read } };
        }

        // Power keeps it from being written, and the gate is asked again once that has changed.
        var waitsForPower = _observed.ObstaclesTo(write.Command).Contains(Names.Power);
        return waitsForPower ? evaluation : new SettingEvaluation(veto);
    }

    /// <summary>
    /// Some models take a setting in standby and will not report it. While they are meant to be off, it is not written
    /// blind.
    /// </summary>
    private bool IsHiddenByStandby(Parameter setting) =>
        _desired.ValueOf(Names.Power) == Value.Off
        && setting.Read is { } query
        && _observed.ValueOf(setting.Name) is null
        && _observed.ObstaclesTo(query).Contains(Names.Power);

    private DevicePlan BuildPlan()
    {
        var statuses = new KeyValuePair<string, SettingStatus>[_evaluations.Count];
        var statusCount = 0;

        // The unfinished operations that can be sent, now or after others.
        var reachable = new List<SettingOperation>();
        DateTimeOffset? wakeAt = null;
        foreach (var (name, evaluation) in _evaluations)
        {
            var status = evaluation.Status;
            if (evaluation.Operation is { } operation)
            {
                if (_obstacles.FindFixedObstacle(operation) is { } obstacle)
                {
                    status = StatusWhenObstructed(operation, obstacle);
                }
                else
                {
                    status = StatusWhenReachable(operation, status);
                    wakeAt = EarlierWakeUp(wakeAt, operation);
                    _obstacles.AddWithLifts(operation, reachable);
                }
            }

            statuses[statusCount] = KeyValuePair.Create(name, status);
            statusCount++;
        }

        var unobstructed = reachable.FindAll(operation => !_observed.IsObstructed(operation.Command));
        var next = FindRecheck() ?? ChooseRequest(reachable, unobstructed);
        return new DevicePlan(next, new NameMap<SettingStatus>(statuses), wakeAt)
        {
            OnlyDelayedSetting = unobstructed is [{ IsDelayed: true } only] ? only.Name : null,
        };
    }

    private DateTimeOffset? EarlierWakeUp(DateTimeOffset? wakeAt, SettingOperation operation)
    {
        if (operation.NotBefore <= _now)
        {
            return wakeAt;
        }

        return wakeAt is null || operation.NotBefore < wakeAt.Value ? operation.NotBefore : wakeAt;
    }

    private SettingStatus StatusWhenObstructed(SettingOperation operation, string obstacle)
    {
        var waitsForPower = obstacle == Names.Power;
        var desiredPower = _desired.ValueOf(Names.Power);
        if (waitsForPower && desiredPower is null && _observed.ValueOf(Names.Power) == Value.Warming)
        {
            return SettingStatus.Pending(Reasons.PowerChanging(Value.Warming));
        }

        var reason = Reasons.Obstacle(obstacle, operation.Command, _observed);
        return new SettingStatus(SettingState.Blocked, reason, IsDormant: waitsForPower && desiredPower == Value.Off);
    }

    /// <summary>
    /// Gives the setting a better reason than its own, where it is really waiting for something else.
    /// </summary>
    private SettingStatus StatusWhenReachable(SettingOperation operation, SettingStatus ownStatus)
    {
        if (_conditions.FindToReadAfterRefusal(operation) is not null)
        {
            return SettingStatus.Pending("refused; finding out why");
        }

        if (ownStatus.State != SettingState.Pending)
        {
            return ownStatus;
        }

        if (_observed.ValueOf(Names.Power) is { } power && PowerTransition.IsUnderWay(power))
        {
            return SettingStatus.Pending(Reasons.PowerChanging(power));
        }

        foreach (var obstacle in _observed.ObstaclesTo(operation.Command))
        {
            if (_evaluations.GetValueOrDefault(obstacle) is { Operation.IsDelayed: true } delayed)
            {
                return delayed.Status;
            }
        }

        return ownStatus;
    }

    /// <summary>
    /// One refusal may only mean that what we knew was old. Find out, so that the reason given is the true one.
    /// </summary>
    private PrioritizedRequest? FindRecheck()
    {
        foreach (var (_, evaluation) in _evaluations)
        {
            if (evaluation.Operation is { } operation && _conditions.FindToReadAfterRefusal(operation) is { } condition)
            {
                return ReadRequest(condition, Priority.Verify);
            }
        }

        return null;
    }

    private PrioritizedRequest? ChooseRequest(List<SettingOperation> reachable, List<SettingOperation> unobstructed)
    {
        var ready = unobstructed.FindAll(IsReady);
        var order = new OperationOrder(_profile, _desired, _observed);
        if (order.ChooseFirst(ready, reachable) is not { } operation)
        {
            return null;
        }

        var priority = PriorityOf(operation, isOnlyOperation: reachable.Count == 1);
        var skipsConditions = _hasUnreadBlackout && operation.ClosesShutter;
        if (!skipsConditions && _conditions.FindToReadBefore(operation) is { } condition)
        {
            return ReadRequest(condition, priority);
        }

        if (operation.IsWrite)
        {
            return new PrioritizedRequest(new DeviceRequest.Write(operation.Name, operation.Value), priority);
        }

        return ReadRequest(operation.Name, priority);
    }

    /// <summary>While the device warms up or cools down, only power is worked on.</summary>
    private bool IsReady(SettingOperation operation) =>
        operation.NotBefore <= _now && (operation.Name == Names.Power || !_observed.IsPowerChanging);

    private Priority PriorityOf(SettingOperation operation, bool isOnlyOperation)
    {
        if (!_observed.ProgressOf(operation.Name).IsAwaited || _observed.IsPowerChanging)
        {
            return Priority.Replay;
        }

        // Reading back a broadcast is urgent only where further writes wait for it.
        if (
            _sharesLine
            && operation.Kind == SettingOperationKind.Read
            && UnreadBlackout.WasBroadcast(operation.Name, _observed)
        )
        {
            return isOnlyOperation ? Priority.Verify : Priority.Operator;
        }

        if (operation.ClosesShutter)
        {
            return Priority.Blackout;
        }

        return operation.Kind == SettingOperationKind.Verify ? Priority.Verify : Priority.Operator;
    }

    private PrioritizedRequest ReadRequest(string name, Priority priority) =>
        new(new DeviceRequest.Read(name, _observed.ValueOf(name)), priority);
}
