using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;

namespace FleetControl.Domain.Runs;

/// <summary>
/// Gathers the devices' outcomes of one change. Mutable, as thousands of statuses arrive; its owner is one actor.
/// </summary>
internal sealed class RunProgress
{
    private readonly OrderedDictionary<string, DeviceProgress> _devices = new(StringComparer.OrdinalIgnoreCase);
    private int _pendingCount;

    public RunProgress(Change change)
    {
        Change = change;
        foreach (var part in change.Request.Parts)
        {
            foreach (var id in part.Devices)
            {
                _devices[id] = new DeviceProgress(part, Outcome.Pending);
            }
        }

        _pendingCount = _devices.Count;
    }

    public Change Change { get; }

    /// <summary>The number of devices in the run.</summary>
    public int DeviceCount => _devices.Count;

    public bool HasEnded => _pendingCount == 0;

    /// <summary>The shutters that open together have been released.</summary>
    public bool AreShuttersReleased { get; private set; }

    /// <summary>
    /// The devices whose shutters to release now: none until every device is either done or waits only for its
    /// shutter, and then all of them, once.
    /// </summary>
    public List<string> TakeShuttersToRelease(Func<string, DeviceStatus?> statusOf)
    {
        if (AreShuttersReleased)
        {
            return [];
        }

        var areAllReady = PendingIds().All(id => statusOf(id)?.AwaitsReveal == Change.Revision);
        if (!areAllReady)
        {
            return [];
        }

        AreShuttersReleased = true;
        return [.. PendingIds()];
    }

    /// <summary>Takes in a device's latest status.</summary>
    /// <returns>Whether the device's outcome has changed.</returns>
    public bool ApplyStatus(DeviceStatus status)
    {
        if (!_devices.TryGetValue(status.Id, out var device) || device.Outcome.IsFinal)
        {
            return false;
        }

        var outcome = OutcomeEvaluator.Evaluate(device.Part, Change.Revision, status);
        SetOutcome(status.Id, outcome);
        return outcome != device.Outcome;
    }

    /// <summary>Stops waiting for some of the devices that are still pending.</summary>
    /// <param name="outcomeOf">Given a device's id and its part: how it ends, or null to go on waiting.</param>
    public void EndPending(Func<string, ChangePart, Outcome?> outcomeOf)
    {
        var pendingIds = PendingIds().ToList();
        foreach (var id in pendingIds)
        {
            if (outcomeOf(id, _devices[id].Part) is { } outcome)
            {
                SetOutcome(id, outcome);
            }
        }
    }

    public Run ToRun(DateTimeOffset now)
    {
        var devices = _devices.Select(device => DeviceOutcome.From(device.Key, device.Value.Outcome));
        return new Run(Change.RunId, Change.Request.Title, Change.By, Change.At, EvaluateState(), [.. devices])
        {
            EndedAt = HasEnded ? now : null,
            Scene = Change.Request.Scene,
        };
    }

    private RunState EvaluateState()
    {
        if (!HasEnded)
        {
            return RunState.Running;
        }

        if (_devices.Values.Any(device => !device.Outcome.IsFinal))
        {
            return RunState.Partial;
        }

        var isSuperseded = _devices.Values.Any(device => device.Outcome.State == OutcomeState.Superseded);
        return isSuperseded ? RunState.Superseded : RunState.Done;
    }

    private IEnumerable<string> PendingIds() =>
        _devices.Where(device => device.Value.Outcome.State == OutcomeState.Pending).Select(device => device.Key);

    private void SetOutcome(string id, Outcome outcome)
    {
        var device = _devices[id];
        if (device.Outcome.State == OutcomeState.Pending)
        {
            _pendingCount--;
        }

        if (outcome.State == OutcomeState.Pending)
        {
            _pendingCount++;
        }

        _devices[id] = device with { Outcome = outcome };
    }

    /// <summary>What the change asks of one device, and where the device stands in it.</summary>
    private readonly record struct DeviceProgress(ChangePart Part, Outcome Outcome);
}
