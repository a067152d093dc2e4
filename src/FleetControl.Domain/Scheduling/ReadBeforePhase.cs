using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>Reads what a step is about to change, for the report and so that it can be restored.</summary>
internal sealed class ReadBeforePhase : JobPhaseHandler
{
    public override bool IsInterruptible => true;

    public override JobEffect GetEffect(JobContext context)
    {
        var plan = context.Run.Plan;
        var needsReadings = plan.Restores || !plan.Devices.IsEmpty;
        if (context.Step.Kind != StepKind.Change || !needsReadings)
        {
            return new JobEffect.None();
        }

        var namesByDevice = ImmutableDictionary.CreateBuilder<string, ImmutableArray<string>>();
        foreach (var part in context.GetStepParts())
        {
            foreach (var device in FindDevices(part, context.Venue))
            {
                namesByDevice.Add(device.Id, [.. GetAffectedNames(part, device)]);
            }
        }

        return JobEffect.ReadIfAny(namesByDevice.ToImmutable());
    }

    public override JobRunDelta Complete(JobContext context, JobEffectResult result, DateTimeOffset now) =>
        context.MoveTo(context.Cursor with { Phase = JobPhase.Begin }, RecordReadings(context, result));

    public override string Describe(JobRun run) => DescribeStep(run);

    public override int GetFirstStepToCome(JobRun run) => run.Cursor.Step;

    private static IEnumerable<DeviceSpec> FindDevices(ChangePart part, Venue venue) =>
        part.Devices.Select(venue.Fleet.Find).OfType<DeviceSpec>();

    private static IEnumerable<string> GetAffectedNames(ChangePart part, DeviceSpec device)
    {
        if (part.Action is not null && device.Profile.FindAction(part.Action) is { } action)
        {
            return device.Profile.DisturbedBy(action);
        }

        return part.Settings.Keys;
    }

    private static IEnumerable<ReportRow> RecordReadings(JobContext context, JobEffectResult result)
    {
        if (result.Statuses.IsEmpty)
        {
            yield break;
        }

        foreach (var part in context.GetStepParts())
        {
            foreach (var device in FindDevices(part, context.Venue))
            {
                if (result.Statuses.TryGetValue(device.Id, out var status))
                {
                    yield return RecordReading(context.Run, part, device, status);
                }
            }
        }
    }

    private static ReportRow RecordReading(JobRun run, ChangePart part, DeviceSpec device, DeviceStatus status)
    {
        var row = run.RowOf(device.Id).WithValuesBefore(status, GetAffectedNames(part, device));
        if (!run.Plan.Restores)
        {
            return row;
        }

        if (status.Presence != Presence.Online)
        {
            return row.WithShortfall(OutcomeState.Offline, status.Failure?.Reason ?? "it did not answer");
        }

        foreach (var setting in part.Settings.Keys)
        {
            row = RestorePlanner.RecordOriginal(row, setting, status);
        }

        return row;
    }
}
