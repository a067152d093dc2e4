using System.Globalization;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>Takes a job's run through its steps: names the next errand, and draws the progress from what it brought.</summary>
internal sealed class JobMachine(JobRun run, Venue venue)
{
    private readonly JobScope _scope = new(run, venue);

    private JobCursor At => run.Cursor;

    private JobStep Step => run.Plan.Steps[At.Step];

    private IEnumerable<ReportRow> TouchedRows => run.Rows.Values.Where(row => !row.Changed.IsEmpty);

    /// <summary>
    /// A cancelled run stops waiting at once. A change that may be on its way is still submitted, because only its
    /// revision lets it be restored.
    /// </summary>
    public static JobCursor Cancelled(JobRun run, string by)
    {
        var position = run.Cursor with { Ending = JobState.Cancelled, Note = $"cancelled by {by}" };
        return position.Phase is JobPhase.ReadBefore or JobPhase.Await or JobPhase.ReadAfter
            ? position with
            {
                Phase = JobPhase.Restore,
                Change = null,
                Deadline = null,
            }
            : position;
    }

    public JobEffect Next() =>
        At.Phase switch
        {
            JobPhase.ReadBefore => LookAt(
                Step.Kind == StepKind.Change && (run.Plan.Restores || !run.Plan.Devices.IsEmpty)
                    ? NamesOf(StepOrders())
                    : []
            ),
            JobPhase.Begin => Submit(
                Step.Kind == StepKind.Change ? StepOrders() : [],
                Step.Title,
                At.Step.ToString(CultureInfo.InvariantCulture),
                Step.Scene
            ),
            JobPhase.Await => Step.Kind switch
            {
                StepKind.Change => At.Change is null
                    ? new JobEffect.None()
                    : new JobEffect.AwaitRun(At.Change, At.Deadline),
                StepKind.Wait => new JobEffect.Sleep(At.Deadline!.Value),
                StepKind.Until => new JobEffect.AwaitReadings(
                    Expected(),
                    status => Unmet(status) is null,
                    At.Deadline!.Value
                ),
                _ => new JobEffect.ReadDevices(Expected()),
            },
            JobPhase.ReadAfter => LookAt(
                run.Rows.Values.Where(row => !row.Before.IsEmpty && _scope.Includes(row.Device))
                    .Select(row => (row.Device, row.Before.Keys))
            ),
            JobPhase.Restore => Submit(RestorePlanner.PutBack(TouchedRows), "restore", "restore"),
            JobPhase.AwaitRestore => At.Change is null ? new JobEffect.None() : new JobEffect.AwaitRun(At.Change, null),
            JobPhase.Clear => Submit(RestorePlanner.Clear(TouchedRows), "stop keeping what was restored", "clear"),
            _ => new JobEffect.Archive(),
        };

    /// <summary>Goes on through the phases that need no errand, so that they cost no write.</summary>
    public JobRunDelta Advance(JobEffectResult findings, DateTimeOffset now)
    {
        var progress = After(findings, now);
        var next = new JobMachine(run.After(progress), venue);
        var further =
            next.Next() is JobEffect.None && next.At.Batch == At.Batch
                ? next.Advance(JobEffectResult.Nothing, now)
                : null;
        return further is null
            ? progress
            : further with
            {
                Rows = [.. further.Rows.UnionBy(progress.Rows, row => row.Device)],
            };
    }

    private JobRunDelta After(JobEffectResult findings, DateTimeOffset now) =>
        At.Phase switch
        {
            JobPhase.ReadBefore => To(At with { Phase = JobPhase.Begin }, Looked(findings)),
            JobPhase.Begin => To(
                At.Ending is null
                    ? At with
                    {
                        Phase = JobPhase.Await,
                        Change = findings.Run?.Id,
                        Deadline = now + Step.Time,
                    }
                    : At with
                    {
                        Phase = JobPhase.Restore,
                    },
                findings.Run is { } change && run.Plan.Restores
                    ? Changed(long.Parse(change.Id, CultureInfo.InvariantCulture))
                    : []
            ),
            JobPhase.Await => To(
                At with
                {
                    Step = Math.Min(At.Step + 1, run.Plan.Steps.Length - 1),
                    Phase = At.Step + 1 < run.Plan.Steps.Length ? JobPhase.ReadBefore : JobPhase.ReadAfter,
                    Change = null,
                    Deadline = null,
                },
                Step.Kind == StepKind.Change ? Shortfalls(findings.Run, Step.Title, now) : Checked(findings)
            ),
            JobPhase.ReadAfter => To(
                At with
                {
                    Phase = JobPhase.Restore,
                },
                findings.Statuses.Values.Select(status =>
                    Recorded(run.RowOf(status.Id), status, run.RowOf(status.Id).Before.Keys)
                )
            ),
            JobPhase.Restore => To(At with { Phase = JobPhase.AwaitRestore, Change = findings.Run?.Id }, []),
            JobPhase.AwaitRestore => To(At with { Phase = JobPhase.Clear, Change = null }, NotRestored(findings.Run)),
            _ => To(
                At.Ending is null && At.Batch + 1 < run.Batches
                    ? At with
                    {
                        Batch = At.Batch + 1,
                        Step = 0,
                        Phase = JobPhase.ReadBefore,
                    }
                    : At with
                    {
                        Phase = JobPhase.Finished,
                    },
                TouchedRows.Select(row => row with { Changed = row.Changed.Clear() })
            ),
        };

    private static JobEffect LookAt(IEnumerable<(string Device, IEnumerable<string> Names)> wanted) =>
        wanted.ToImmutableDictionary(device => device.Device, device => device.Names.ToImmutableArray())
            is { IsEmpty: false } names
            ? new JobEffect.ReadDevices(names)
            : new JobEffect.None();

    private static IEnumerable<KeyValuePair<string, Value>> Values(DeviceStatus status, IEnumerable<string> names) =>
        names.Where(name => status[name] is not null).Select(name => KeyValuePair.Create(name, status[name]!.Value));

    private static ReportRow Recorded(ReportRow row, DeviceStatus status, IEnumerable<string> names) =>
        row with
        {
            After = row.After.SetItems(Values(status, names)),
        };

    private JobRunDelta To(JobCursor position, IEnumerable<ReportRow> rows) => new(run.Id, position, [.. rows]);

    private JobEffect Submit(ImmutableArray<ChangePart> orders, string title, string step, string? scene = null) =>
        orders.IsEmpty
            ? new JobEffect.None()
            : new JobEffect.SubmitStep(
                new ChangeRequest(title, orders) { Scene = scene },
                $"job/{run.Id}/{At.Batch}/{step}"
            );

    /// <summary>
    /// A device that has fallen short still gets every setting, so that it ends right, but no action. In a job that
    /// restores it gets nothing more: what it was set to may not be known, and so could not be put back.
    /// </summary>
    private ImmutableArray<ChangePart> StepOrders() =>
        _scope.Narrow(
            Step.Parts.Select(order =>
                order.Action is null && !run.Plan.Restores
                    ? order
                    : order with
                    {
                        Devices = [.. order.Devices.Where(IsSound)],
                    }
            )
        );

    private bool IsSound(string device) => run.RowOf(device).State == OutcomeState.Applied;

    private IEnumerable<(string Device, IEnumerable<string> Names)> NamesOf(ImmutableArray<ChangePart> orders) =>
        orders.SelectMany(
            order => order.Devices.Select(venue.Fleet.Find).OfType<DeviceSpec>(),
            (order, device) =>
                (
                    device.Id,
                    order.Action is { } name && device.Profile.FindAction(name) is { } action
                        ? device.Profile.DisturbedBy(action)
                        : order.Settings.Keys
                )
        );

    private IEnumerable<ReportRow> Looked(JobEffectResult findings) =>
        (findings.Statuses.IsEmpty ? [] : StepOrders()).SelectMany(
            order => NamesOf([order]).Where(device => findings.Statuses.ContainsKey(device.Device)),
            (order, device) =>
            {
                var (status, row) = (findings.Statuses[device.Device], run.RowOf(device.Device));
                row = row with { Before = row.Before.SetItems(Values(status, device.Names.Except(row.Before.Keys))) };
                return !run.Plan.Restores ? row
                    : status.Presence != Presence.Online
                        ? row.FellShort(OutcomeState.Offline, status.Failure?.Reason ?? "it did not answer")
                    : order.Settings.Keys.Aggregate(row, (touched, name) =>
                        RestorePlanner.AboutToChange(touched, name, status)
                    );
            }
        );

    private IEnumerable<ReportRow> Changed(long revision) =>
        StepOrders()
            .SelectMany(
                order => order.Devices,
                (order, device) => RestorePlanner.Changed(run.RowOf(device), order, revision)
            );

    /// <summary>A setting that waits on a device that is meant to be off, or is about to be, is noted and no shortfall.</summary>
    private IEnumerable<ReportRow> Shortfalls(Run? change, string title, DateTimeOffset now)
    {
        var (closing, isSetting) = (
            new ImminentPowerOff(run, venue, now),
            Step.Parts.All(order => order.Action is null)
        );
        return (change?.Devices ?? [])
            .Where(device => device.State != OutcomeState.Applied)
            .Select(device =>
                device.State switch
                {
                    OutcomeState.Pending => run.RowOf(device.Id)
                        .FellShort(OutcomeState.Blocked, $"{title}: not done in time ({device.Reason})"),
                    OutcomeState.Blocked when device.IsDormant || (isSetting && closing.Devices.Contains(device.Id)) =>
                        run.RowOf(device.Id).Noting($"{title}: {device.Reason}"),
                    _ => run.RowOf(device.Id).FellShort(device.State, $"{title}: {device.Reason}"),
                }
            );
    }

    private IEnumerable<ReportRow> NotRestored(Run? change) =>
        (change?.Devices ?? [])
            .Where(device => device.State is not (OutcomeState.Applied or OutcomeState.Superseded))
            .Select(device =>
                run.RowOf(device.Id).FellShort(device.State, $"restore: {device.Reason}", isAlwaysSaid: true) with
                {
                    Changed = ImmutableDictionary<string, ChangedSetting>.Empty,
                }
            );

    private ImmutableDictionary<string, ImmutableArray<string>> Expected() =>
        Step
            .Devices.Where(device => _scope.Includes(device) && IsSound(device))
            .ToImmutableDictionary(
                device => device,
                device => ExpectedOf(device).Select(expectation => expectation.Name).ToImmutableArray()
            );

    private IEnumerable<Expectation> ExpectedOf(string device) =>
        Step.Expectations.Where(expectation => venue.Fleet.Find(device)?.Profile.Find(expectation.Name) is not null);

    private string? Unmet(DeviceStatus status) =>
        ExpectedOf(status.Id).FirstOrDefault(expectation => !expectation.IsMetBy(status[expectation.Name])) is { } unmet
            ? status.Failure?.Reason
                ?? $"{unmet.Name} is {status[unmet.Name]?.Text ?? "not known"}, and should be {unmet.Describe()}"
            : null;

    private IEnumerable<ReportRow> Checked(JobEffectResult findings) =>
        findings.Statuses.Values.Select(status =>
        {
            var row = Recorded(
                run.RowOf(status.Id),
                status,
                ExpectedOf(status.Id).Select(expectation => expectation.Name)
            );
            var state =
                status.Presence != Presence.Online ? OutcomeState.Offline
                : Step.Kind == StepKind.Until ? OutcomeState.Blocked
                : OutcomeState.Rejected;
            return Unmet(status) is { } why
                ? row.FellShort(
                    state,
                    $"{(Step.Kind == StepKind.Until ? $"after {Durations.Format(Step.Time!.Value)}" : "check")}: {why}"
                )
                : row;
        });
}
