using FleetControl.Domain.Changes;
using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Planning;

/// <summary>
/// Works out whether an operation can be reached. An obstacle is a setting or reading whose present value makes the
/// device refuse the operation. It goes away if the desired state changes it anyway, or if it may be lifted: turned
/// off for a moment and then put back.
/// </summary>
internal readonly struct ObstacleResolver(
    Profile profile,
    DesiredState desired,
    ObservedState observed,
    NameMap<SettingEvaluation> evaluations,
    DateTimeOffset now
)
{
    /// <summary>The first obstacle to an operation that the desired state does not itself remove.</summary>
    public string? FindFixedObstacle(SettingOperation operation) =>
        observed.IsObstructed(operation.Command) ? FindFixedObstacle(operation, dependents: []) : null;

    /// <summary>Adds an operation to the work in hand, together with the lifts that it needs.</summary>
    public void AddWithLifts(SettingOperation operation, List<SettingOperation> reachable)
    {
        if (!IsActive(operation))
        {
            return;
        }

        reachable.Add(operation);
        foreach (var obstacle in observed.ObstaclesTo(operation.Command))
        {
            if (FindLift(operation, obstacle) is { } lift)
            {
                reachable.Add(lift);
            }
        }
    }

    /// <param name="dependents">
    /// The settings that wait for this operation, and that it therefore cannot wait for.
    /// </param>
    private string? FindFixedObstacle(SettingOperation operation, ImmutableStack<string> dependents)
    {
        foreach (var obstacle in observed.ObstaclesTo(operation.Command))
        {
            var isCircular = obstacle == operation.Name || dependents.Contains(obstacle);
            if (isCircular)
            {
                return obstacle;
            }

            var remedy = FindDesiredRemedy(operation, obstacle) ?? FindLift(operation, obstacle);
            if (remedy is null || FindFixedObstacle(remedy, dependents.Push(operation.Name)) is not null)
            {
                return obstacle;
            }
        }

        return null;
    }

    /// <summary>An operation that waits out a refusal holds up nothing. One that only pauses keeps its place.</summary>
    private bool IsActive(SettingOperation operation) =>
        operation.NotBefore <= now || evaluations[operation.Name].Status.State == SettingState.Pending;

    /// <summary>The obstacle's own operation, if that leads to a value which no longer obstructs.</summary>
    private SettingOperation? FindDesiredRemedy(SettingOperation operation, string obstacle)
    {
        if (evaluations.GetValueOrDefault(obstacle)?.Operation is not { } remedy || !IsActive(remedy))
        {
            return null;
        }

        var wouldStillObstruct = operation.Command.Acceptability.IsRefusedWhen(obstacle, remedy.Value);
        return wouldStillObstruct ? null : remedy;
    }

    /// <summary>Only a picture override is ever lifted, once, and only by a change that names it.</summary>
    private SettingOperation? FindLift(SettingOperation operation, string obstacle)
    {
        var isUndelayedWrite = operation is { Kind: SettingOperationKind.Write, IsDelayed: false };
        if (!isUndelayedWrite || !Names.IsPictureOverride(obstacle))
        {
            return null;
        }

        var isWantedOn = desired.ValueOf(obstacle) is { } wanted && wanted != Value.Off;
        var isFromEarlierChange = desired.RevisionOf(obstacle) < desired.RevisionOf(operation.Name);
        if (!isWantedOn || isFromEarlierChange || !CanLiftNow(obstacle))
        {
            return null;
        }

        return new SettingOperation(profile[obstacle], Value.Off, SettingOperationKind.Lift);
    }

    /// <summary>Whether the device can be expected to turn the override off, and on again afterwards.</summary>
    private bool CanLiftNow(string name)
    {
        if (evaluations[name].Status.State is not (SettingState.Applied or SettingState.Pending))
        {
            return false;
        }

        var progress = observed.ProgressOf(name);
        if (progress.WasLifted || progress.Writes >= SettingEvaluator.MaxWrites)
        {
            return false;
        }

        var wasRejected = progress.LastFailure is { IsRejection: true };
        return !wasRejected && !progress.IsWaitingToRetry(now) && profile[name].Values.Contains(Value.Off);
    }
}
