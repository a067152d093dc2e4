using FleetControl.Domain.Changes;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>Narrows a job's steps to the present batch, and keeps them off what later jobs want otherwise.</summary>
internal sealed class JobScope
{
    private readonly HashSet<string> _notNow;
    private readonly Dictionary<(string Device, string Setting), Value?> _lastWord = [];

    public JobScope(JobRun run, Venue venue)
    {
        // Devices from outside the job's own selection take part in every batch.
        _notNow = [.. run.Plan.Devices.Where((_, index) => index / run.Plan.Batch != run.Cursor.Batch)];
        var later = run
            .Cursor.YieldsTo.Select(venue.FindJob)
            .OfType<Job>()
            .SelectMany(job => job.Plan.Steps)
            .SelectMany(step => step.Parts);
        foreach (var order in later)
        {
            foreach (
                var (device, setting) in order.Devices.SelectMany(
                    _ => order.Settings,
                    (device, setting) => (device, setting)
                )
            )
            {
                _lastWord[(device, setting.Key)] = setting.Value;
            }

            _notNow.UnionWith(order.Settings.GetValueOrDefault(Names.Power) == Value.Off ? order.Devices : []);
        }
    }

    public static JobScope OfAllBatches(JobRun run, Venue venue) =>
        new(run with { Plan = run.Plan with { Batch = int.MaxValue }, Cursor = run.Cursor with { Batch = 0 } }, venue);

    public bool Includes(string device) => !_notNow.Contains(device);

    public ImmutableArray<ChangePart> Narrow(IEnumerable<ChangePart> orders) =>
        [
            .. orders.SelectMany(order =>
                order
                    .Devices.Where(Includes)
                    .GroupBy(device =>
                        string.Join(
                            ' ',
                            order.Settings.Keys.Where(setting =>
                                _lastWord.TryGetValue((device, setting), out var later)
                                && later != order.Settings[setting]
                            )
                        )
                    )
                    .Select(same =>
                        order with
                        {
                            Devices = [.. same],
                            Settings = order.Settings.RemoveRange(same.Key.Split(' ')),
                        }
                    )
                    .Where(narrowed => narrowed.ChangesDesiredState || narrowed.Action is not null)
            ),
        ];
}
