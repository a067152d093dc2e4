using FleetControl.Domain.Changes;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>The devices that a run is about to power off: its first word on their power is "off", and that is soon to come.</summary>
internal sealed class ImminentPowerOff
{
    /// <summary>With longer waits before the power-off, the job is a show that ends with one.</summary>
    private static readonly TimeSpan LongestLeadIn = TimeSpan.FromMinutes(10);

    private readonly JobRun _run;
    private readonly DateTimeOffset _now;

    public ImminentPowerOff(JobRun run, Venue venue, DateTimeOffset now)
    {
        (_run, _now) = (run, now);
        var scope = JobScope.OfAllBatches(run, venue);
        var batchOf = run.Plan.BatchesByDevice();
        Devices =
        [
            .. (run.Plan.Restores || run.Cursor.Ending is not null ? [] : run.Plan.Steps)
                .Index()
                .SelectMany(
                    step => scope.Narrow(step.Item.Parts),
                    (step, order) =>
                        (Step: step.Index, order.Devices, Power: order.Settings.GetValueOrDefault(Names.Power))
                )
                .Where(order => order.Power is not null)
                .SelectMany(order => order.Devices, (order, device) => (Device: device, order.Step, order.Power))
                .DistinctBy(word => word.Device)
                .Where(word => word.Power == Value.Off && IsSoon(batchOf.GetValueOrDefault(word.Device), word.Step))
                .Select(word => word.Device),
        ];
    }

    public ImmutableHashSet<string> Devices { get; }

    /// <summary>After an outage they still have the wish to be on. Replaying it would strike their lamps only for the job to put them out.</summary>
    public ChangeRequest? SparingLamps() =>
        Devices.IsEmpty
            ? null
            : new ChangeRequest(
                "stop keeping power on, as this job is about to power off",
                [
                    new ChangePart([.. Devices])
                    {
                        Settings = ImmutableDictionary<string, Value?>.Empty.Add(Names.Power, null),
                    },
                ]
            );

    /// <summary>A step that has begun may have been submitted already, so it is not still to come.</summary>
    private bool IsSoon(int batch, int step)
    {
        var at = _run.Cursor;
        var next = at.Phase switch
        {
            JobPhase.ReadBefore => at.Step,
            JobPhase.Begin or JobPhase.Await => at.Step + 1,
            _ => _run.Plan.Steps.Length,
        };
        var present = at.Phase switch
        {
            JobPhase.Begin => WaitsBefore(next) - WaitsBefore(at.Step),
            JobPhase.Await when _run.Plan.Steps[at.Step].Kind != StepKind.Change && at.Deadline > _now =>
                at.Deadline.Value - _now,
            _ => TimeSpan.Zero,
        };
        return (batch, step).CompareTo((at.Batch, next)) >= 0
            && present
                + (WaitsBefore(_run.Plan.Steps.Length) * (batch - at.Batch))
                + WaitsBefore(step)
                - WaitsBefore(next)
                <= LongestLeadIn;
    }

    private TimeSpan WaitsBefore(int step) =>
        TimeSpan.FromTicks(
            _run.Plan.Steps.Take(step)
                .Where(earlier => earlier.Kind is StepKind.Wait or StepKind.Until)
                .Sum(wait => wait.Time!.Value.Ticks)
        );
}
