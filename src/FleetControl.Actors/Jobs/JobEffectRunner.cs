using FleetControl.Actors.View;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Storage;

namespace FleetControl.Actors.Jobs;

/// <summary>Does for a job what an operator would do, by the same ways in.</summary>
internal sealed class JobEffectRunner(
    FleetGateway gateway,
    FleetView view,
    VenueSource venue,
    RunArchive runs,
    JobArchive jobs,
    TimeProvider clock
)
{
    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(1);

    /// <summary>Keeps trying while storage is unavailable: a job that is late is better than one that is lost.</summary>
    public async Task<JobEffectResult> RunAsync(JobRun run, JobEffect errand, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return await TryAsync(run, errand, cancellation);
            }
            catch (Exception failure) when (failure is UnavailableException or System.Data.Common.DbException)
            {
                await Task.Delay(Pace, clock, cancellation);
            }
        }
    }

    private async Task<JobEffectResult> TryAsync(JobRun run, JobEffect errand, CancellationToken cancellation)
    {
        switch (errand)
        {
            case JobEffect.ReadDevices look:
                return await LookAsync(look.Names).WaitAsync(cancellation);
            case JobEffect.SubmitStep submit:
                return JobEffectResult.Nothing with
                {
                    Run = await gateway.SubmitAsync(submit.Request, new Caller($"job {run.Job}", submit.Key)),
                };
            case JobEffect.AwaitRun follow:
                return JobEffectResult.Nothing with { Run = await FollowAsync(follow, cancellation) };
            case JobEffect.Sleep sleep:
                await SleepAsync(sleep.Until, cancellation);
                return JobEffectResult.Nothing;
            case JobEffect.AwaitReadings watch:
                return await WatchAsync(watch, cancellation);
            case JobEffect.Archive:
                await jobs.AddAsync(run.ToRecord(clock.GetUtcNow()));
                await (run.Plan.Steps.IsEmpty ? Task.CompletedTask : runs.AddAsync(run.ToRun(clock.GetUtcNow())));
                return JobEffectResult.Nothing;
            default:
                return JobEffectResult.Nothing;
        }
    }

    private async Task<JobEffectResult> LookAsync(ImmutableDictionary<string, ImmutableArray<string>> names)
    {
        var devices = venue.Current.Fleet.Devices.Where(device => names.ContainsKey(device.Id)).ToList();
        var statuses = await gateway.RefreshAsync(devices, device => names[device.Id]);

        // While the slowest device was read, an operator may have changed one that had answered. Theirs is then what a restore puts back.
        return new JobEffectResult(
            devices
                .Zip(statuses, (device, status) =>
                    status is not null && status.Desired.Covers(view[device.Id].Desired) ? status : view[device.Id]
                )
                .ToImmutableDictionary(status => status.Id)
        );
    }

    private async Task<Run> FollowAsync(JobEffect.AwaitRun follow, CancellationToken cancellation)
    {
        var run = await gateway.FindRunAsync(follow.RunId);

        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ended = view.WaitForAsync(run, TimeSpan.FromDays(30), ending.Token);
        await Task.WhenAny(ended, SleepAsync(follow.Deadline ?? DateTimeOffset.MaxValue, ending.Token));
        await ending.CancelAsync();
        cancellation.ThrowIfCancellationRequested();
        return await ended;
    }

    private async Task<JobEffectResult> WatchAsync(JobEffect.AwaitReadings watch, CancellationToken cancellation)
    {
        var statuses = JobEffectResult.Nothing.Statuses;
        for (var waiting = watch.Names; ; await Task.Delay(Pace, clock, cancellation))
        {
            var found = (await LookAsync(waiting).WaitAsync(cancellation)).Statuses;
            statuses = statuses.SetItems(found);
            waiting = waiting.RemoveRange(
                waiting.Keys.Where(id => !found.TryGetValue(id, out var status) || watch.IsMet(status))
            );
            if (waiting.IsEmpty || clock.GetUtcNow() >= watch.Deadline)
            {
                return new JobEffectResult(statuses);
            }
        }
    }

    private async Task SleepAsync(DateTimeOffset until, CancellationToken cancellation)
    {
        while (until - clock.GetUtcNow() is { Ticks: > 0 } left)
        {
            await Task.Delay(WakeUpTimer.Bounded(left), clock, cancellation);
        }
    }
}
