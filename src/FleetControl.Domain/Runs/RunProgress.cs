using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;

namespace FleetControl.Domain.Runs;

/// <summary>Gathers the devices' outcomes of one change. Mutable, as thousands of reports arrive; its owner is one actor.</summary>
internal sealed class RunProgress
{
    private readonly OrderedDictionary<string, (ChangePart Order, Outcome Outcome)> _devices = new(
        StringComparer.OrdinalIgnoreCase
    );
    private int _pending;

    public RunProgress(Change change)
    {
        Change = change;
        foreach (var order in change.Request.Parts)
        {
            foreach (var id in order.Devices)
            {
                _devices[id] = (order, Outcome.Pending);
            }
        }

        _pending = _devices.Count;
    }

    public Change Change { get; }

    public int Size => _devices.Count;

    public bool HasEnded => _pending == 0;

    public bool IsRevealed { get; private set; }

    /// <summary>The devices to open now: none until every device is either done or waits only for its shutter, and then all at once.</summary>
    public List<string> Reveal(Func<string, DeviceStatus?> statusOf)
    {
        var pending = _devices
            .Where(device => device.Value.Outcome.State == OutcomeState.Pending)
            .Select(device => device.Key);
        var isDue = !IsRevealed && pending.All(id => statusOf(id)?.AwaitsReveal == Change.Revision);
        IsRevealed |= isDue;
        return isDue ? [.. pending] : [];
    }

    /// <returns>Whether the run has moved.</returns>
    public bool Report(DeviceStatus status) =>
        _devices.TryGetValue(status.Id, out var device)
        && !device.Outcome.IsFinal
        && Record(status.Id, OutcomeEvaluator.Of(device.Order, Change.Revision, status));

    /// <summary>Stops waiting for the devices that have not reported and that <paramref name="verdict"/> speaks for.</summary>
    public void GiveUp(Func<string, ChangePart, Outcome?> verdict)
    {
        foreach (
            var (id, (order, _)) in _devices
                .Where(device => device.Value.Outcome.State == OutcomeState.Pending)
                .ToList()
        )
        {
            if (verdict(id, order) is { } outcome)
            {
                Record(id, outcome);
            }
        }
    }

    public Run ToRun(DateTimeOffset now)
    {
        var outcomes = _devices.Values.Select(device => device.Outcome);
        var state =
            !HasEnded ? RunState.Running
            : outcomes.Any(outcome => !outcome.IsFinal) ? RunState.Partial
            : outcomes.Any(outcome => outcome.State == OutcomeState.Superseded) ? RunState.Superseded
            : RunState.Done;
        var devices = _devices.Select(device => DeviceOutcome.Of(device.Key, device.Value.Outcome));
        return new Run(Change.RunId, Change.Request.Title, Change.By, Change.At, state, [.. devices])
        {
            EndedAt = HasEnded ? now : null,
            Scene = Change.Request.Scene,
        };
    }

    private bool Record(string id, Outcome outcome)
    {
        var (order, before) = _devices[id];
        _pending += (outcome.State == OutcomeState.Pending ? 1 : 0) - (before.State == OutcomeState.Pending ? 1 : 0);
        _devices[id] = (order, outcome);
        return outcome != before;
    }
}
