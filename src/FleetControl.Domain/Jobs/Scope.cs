namespace FleetControl.Domain.Jobs;

/// <summary>Narrows a job's steps to the present batch, and keeps them off what later jobs have set.</summary>
internal sealed class Scope
{
    private readonly HashSet<string> _notNow;
    private readonly HashSet<(string Device, string Setting)> _taken = [];

    public Scope(JobRun run, Venue venue)
    {
        // Devices from outside the job's own selection take part in every batch.
        _notNow = [.. run.Plan.Devices.Where((_, index) => index / run.Plan.Batch != run.Position.Batch)];
        var later = run.Position.YieldsTo.Select(venue.FindJob).OfType<Job>().SelectMany(job => job.Plan.Steps).SelectMany(step => step.Orders);
        foreach (var order in later)
        {
            _taken.UnionWith(order.Devices.SelectMany(_ => order.Settings.Keys, (device, setting) => (device, setting)));
            _notNow.UnionWith(order.Settings.GetValueOrDefault(Names.Power) == Value.Off ? order.Devices : []);
        }
    }

    public bool Includes(string device) => !_notNow.Contains(device);

    public ImmutableArray<Order> Narrow(IEnumerable<Order> orders) =>
    [
        .. orders.SelectMany(order => order.Devices.Where(Includes)
            .GroupBy(device => string.Join(' ', order.Settings.Keys.Where(setting => _taken.Contains((device, setting)))))
            .Select(same => order with { Devices = [.. same], Settings = order.Settings.RemoveRange(same.Key.Split(' ')) })
            .Where(narrowed => narrowed.HasIntent || narrowed.Action is not null)),
    ];
}
