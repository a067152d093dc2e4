using FleetControl.Domain.Devices;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Runs;

namespace FleetControl.Domain.Scheduling;

/// <summary>Waits for a step's end, and reports the devices that fell short of it.</summary>
internal sealed class AwaitPhase : JobPhaseHandler
{
    public override bool IsInterruptible => true;

    public override JobEffect GetEffect(JobContext context)
    {
        var cursor = context.Cursor;
        var expectations = new StepExpectations(context);
        return context.Step.Kind switch
        {
            StepKind.Change => JobEffect.AwaitIfAny(cursor.ChangeRunId, cursor.Deadline),
            StepKind.Wait => new JobEffect.Sleep(cursor.Deadline!.Value),
            StepKind.Until => new JobEffect.AwaitReadings(
                expectations.GetNamesByDevice(),
                expectations.AreMetBy,
                cursor.Deadline!.Value
            ),
            _ => new JobEffect.ReadDevices(expectations.GetNamesByDevice()),
        };
    }

    public override JobRunDelta Complete(JobContext context, JobEffectResult result, DateTimeOffset now)
    {
        var next = GetNextCursor(context);
        if (context.Step.Kind == StepKind.Change)
        {
            return context.MoveTo(next, RecordOutcomes(context, result.Run, now));
        }

        var expectations = new StepExpectations(context);
        return context.MoveTo(next, result.Statuses.Values.Select(expectations.RecordCheck));
    }

    public override string Describe(JobRun run) => DescribeStep(run);

    public override int GetFirstStepToCome(JobRun run) => run.Cursor.Step + 1;

    public override TimeSpan GetRemainingWait(JobRun run, DateTimeOffset now)
    {
        var isChange = run.Plan.Steps[run.Cursor.Step].Kind == StepKind.Change;
        if (isChange || run.Cursor.Deadline is not { } deadline || deadline <= now)
        {
            return TimeSpan.Zero;
        }

        return deadline - now;
    }

    private static JobCursor GetNextCursor(JobContext context)
    {
        var cursor = context.Cursor with { ChangeRunId = null, Deadline = null };
        var isLastStep = cursor.Step + 1 >= context.Run.Plan.Steps.Length;
        if (isLastStep)
        {
            return cursor with { Phase = JobPhase.ReadAfter };
        }

        return cursor with
        {
            Step = cursor.Step + 1,
            Phase = JobPhase.ReadBefore,
        };
    }

    private static IEnumerable<ReportRow> RecordOutcomes(JobContext context, Run? changeRun, DateTimeOffset now)
    {
        if (changeRun is null)
        {
            return [];
        }

        var powerOff = new ImminentPowerOff(context.Run, context.Venue, now);
        return changeRun
            .Devices.Where(outcome => outcome.State != OutcomeState.Applied)
            .Select(outcome => RecordOutcome(context, outcome, powerOff));
    }

    private static ReportRow RecordOutcome(JobContext context, DeviceOutcome outcome, ImminentPowerOff powerOff)
    {
        var step = context.Step;
        var row = context.Run.RowOf(outcome.Id);
        if (outcome.State == OutcomeState.Pending)
        {
            return row.WithShortfall(OutcomeState.Blocked, $"{step.Title}: not done in time ({outcome.Reason})");
        }

        // A setting that waits on a device that is meant to be off, or is about to be, is noted and is no shortfall.
        var hasOnlySettings = step.Parts.All(part => part.Action is null);
        var isMeantToBeOff = outcome.IsDormant || (hasOnlySettings && powerOff.Devices.Contains(outcome.Id));
        var reason = $"{step.Title}: {outcome.Reason}";
        if (outcome.State == OutcomeState.Blocked && isMeantToBeOff)
        {
            return row.WithNote(reason);
        }

        return row.WithShortfall(outcome.State, reason);
    }
}
