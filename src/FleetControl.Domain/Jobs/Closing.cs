namespace FleetControl.Domain.Jobs;

/// <summary>The devices that a run is there to power off: its first word on their power is "off", and it says so soon.</summary>
internal sealed class Closing
{
    /// <summary>With longer waits before the power-off, the job is a show that ends with one.</summary>
    private static readonly TimeSpan LongestLeadIn = TimeSpan.FromMinutes(10);

    private readonly JobRun _run;
    private readonly Dictionary<string, int> _stepOf;

    public Closing(JobRun run, Venue venue)
    {
        var (scope, steps) = (Scope.OfAllBatches(run, venue), run.Plan.Restores ? [] : run.Plan.Steps);
        _run = run;
        _stepOf = steps.Index()
            .TakeWhile(step => steps.Take(step.Index).Where(earlier => earlier.Kind == StepKind.Wait).Sum(wait => wait.Time!.Value.Ticks) <= LongestLeadIn.Ticks)
            .SelectMany(step => scope.Narrow(step.Item.Orders), (step, order) => (step.Index, order.Devices, Power: order.Settings.GetValueOrDefault(Names.Power)))
            .Where(order => order.Power is not null)
            .SelectMany(order => order.Devices, (order, device) => (Device: device, order.Index, order.Power))
            .DistinctBy(word => word.Device)
            .Where(word => word.Power == Value.Off)
            .ToDictionary(word => word.Device, word => word.Index);
    }

    /// <summary>
    /// After an outage these devices still have the wish to be on. Replaying it would strike their lamps only for the job to put
    /// them out, so this takes it away. It leaves out any device whose power-off may have been submitted already.
    /// </summary>
    public Proposal? SparingLamps()
    {
        var (at, batchOf) = (_run.Position, _run.Plan.Devices.Index().ToDictionary(device => device.Item, device => device.Index / _run.Plan.Batch));
        var begun = (at.Batch, at.Phase == Phase.Look ? at.Step - 1 : at.Step);
        ImmutableArray<string> devices = [.. _stepOf.Keys.Where(device => (batchOf.GetValueOrDefault(device), _stepOf[device]).CompareTo(begun) > 0)];
        return devices.IsEmpty || at.Ending is not null ? null
            : new Proposal("stop keeping power on, as this job is about to power off", [new Order(devices) { Settings = ImmutableDictionary<string, Value?>.Empty.Add(Names.Power, null) }]);
    }

    public bool PowersOffLater(string device) => _stepOf.GetValueOrDefault(device) > _run.Position.Step;
}
