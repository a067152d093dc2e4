using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>What the phases work from: a run as it stands, in the venue as it is now.</summary>
internal sealed class JobContext(JobRun run, Venue venue)
{
    public JobRun Run { get; } = run;

    public Venue Venue { get; } = venue;

    public JobScope Scope { get; } = new(run, venue);

    public JobCursor Cursor => Run.Cursor;

    public JobStep Step => Run.Plan.Steps[Cursor.Step];

    /// <summary>The rows of the devices that have something to be restored.</summary>
    public IEnumerable<ReportRow> ChangedRows => Run.Rows.Values.Where(row => !row.Changed.IsEmpty);

    /// <summary>Whether the device has done all that the run has asked of it so far.</summary>
    public bool IsOnTrack(string device) => Run.RowOf(device).State == OutcomeState.Applied;

    /// <summary>The present step's change, for the devices that are to get it now.</summary>
    public ImmutableArray<ChangePart> GetStepParts() => Scope.Narrow(Step.Parts.Select(LeaveOutShortDevices));

    /// <param name="stepKey">Tells this change from the others of its batch.</param>
    public JobEffect SubmitIfAny(ChangeRequest request, string stepKey)
    {
        if (request.Parts.IsEmpty)
        {
            return new JobEffect.None();
        }

        return new JobEffect.SubmitStep(request, $"job/{Run.Id}/{Cursor.Batch}/{stepKey}");
    }

    public JobRunDelta MoveTo(JobCursor cursor, IEnumerable<ReportRow> rows) => new(Run.Id, cursor, [.. rows]);

    /// <summary>
    /// A device that has fallen short still gets every setting, so that it ends right, but no action. In a job that
    /// restores it gets nothing more: what it was set to may not be known, and so could not be put back.
    /// </summary>
    private ChangePart LeaveOutShortDevices(ChangePart part)
    {
        if (part.Action is null && !Run.Plan.Restores)
        {
            return part;
        }

        return part with
        {
            Devices = [.. part.Devices.Where(IsOnTrack)],
        };
    }
}
