namespace FleetControl.Domain.Scheduling;

/// <summary>After a batch's last step, reads again what was read before, so that the report shows both.</summary>
internal sealed class ReadAfterPhase : JobPhaseHandler
{
    public override bool IsInterruptible => true;

    public override JobEffect GetEffect(JobContext context)
    {
        var namesByDevice = context
            .Run.Rows.Values.Where(row => !row.Before.IsEmpty && context.Scope.Includes(row.Device))
            .ToImmutableDictionary(row => row.Device, row => row.Before.Keys.ToImmutableArray());
        return JobEffect.ReadIfAny(namesByDevice);
    }

    public override JobRunDelta Complete(JobContext context, JobEffectResult result, DateTimeOffset now)
    {
        var rows = new List<ReportRow>();
        foreach (var status in result.Statuses.Values)
        {
            var row = context.Run.RowOf(status.Id);
            rows.Add(row.WithValuesAfter(status, row.Before.Keys));
        }

        return context.MoveTo(context.Cursor with { Phase = JobPhase.Restore }, rows);
    }

    public override string Describe(JobRun run) => "reading the result";
}
