using System.Globalization;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Runs;

namespace FleetControl.Domain.Scheduling;

/// <summary>Submits a step's change, if it has one, and sets the step's deadline.</summary>
internal sealed class BeginPhase : JobPhaseHandler
{
    /// <summary>
    /// A change that may be on its way is still submitted, because only its revision lets it be restored.
    /// </summary>
    public override bool IsInterruptible => false;

    public override JobEffect GetEffect(JobContext context)
    {
        var step = context.Step;
        if (step.Kind != StepKind.Change)
        {
            return new JobEffect.None();
        }

        var request = new ChangeRequest(step.Title, context.GetStepParts()) { Scene = step.Scene };
        var stepKey = context.Cursor.Step.ToString(CultureInfo.InvariantCulture);
        return context.SubmitIfAny(request, stepKey);
    }

    public override JobRunDelta Complete(JobContext context, JobEffectResult result, DateTimeOffset now)
    {
        var rows = RecordJobValues(context, result.Run);
        if (context.Cursor.Ending is not null)
        {
            return context.MoveTo(context.Cursor with { Phase = JobPhase.Restore }, rows);
        }

        var awaiting = context.Cursor with
        {
            Phase = JobPhase.Await,
            ChangeRunId = result.Run?.Id,
            Deadline = now + context.Step.Duration,
        };
        return context.MoveTo(awaiting, rows);
    }

    public override string Describe(JobRun run) => DescribeStep(run);

    /// <summary>Until its change is known to be accepted, this step is still to come.</summary>
    public override int GetFirstStepToCome(JobRun run) => run.Cursor.Step;

    private static IEnumerable<ReportRow> RecordJobValues(JobContext context, Run? changeRun)
    {
        if (changeRun is null || !context.Run.Plan.Restores)
        {
            yield break;
        }

        var revision = long.Parse(changeRun.Id, CultureInfo.InvariantCulture);
        foreach (var part in context.GetStepParts())
        {
            foreach (var device in part.Devices)
            {
                yield return RestorePlanner.RecordJobValues(context.Run.RowOf(device), part, revision);
            }
        }
    }
}
