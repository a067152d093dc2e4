using FleetControl.Actors.Storage;
using FleetControl.Actors.View;

namespace FleetControl.Actors.Jobs;

/// <summary>Does for a job what an operator would do, by the same ways in.</summary>
internal sealed class Errands(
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
    public async Task<Findings> RunAsync(JobRun run, Errand errand, CancellationToken cancellation)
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

    private async Task<Findings> TryAsync(JobRun run, Errand errand, CancellationToken cancellation)
    {
        switch (errand)
        {
            case Errand.Look look:
                return await LookAsync(look.Names).WaitAsync(cancellation);
            case Errand.Submit submit:
                return Findings.Nothing with
                {
                    Run = await gateway.SubmitAsync(submit.Proposal, new Caller($"job {run.Job}", submit.Key)),
                };
            case Errand.Follow follow:
                return Findings.Nothing with { Run = await FollowAsync(follow, cancellation) };
            case Errand.Sleep sleep:
                await SleepAsync(sleep.Until, cancellation);
                return Findings.Nothing;
            case Errand.Watch watch:
                return await WatchAsync(watch, cancellation);
            case Errand.File:
                await jobs.AddAsync(run.ToRecord(clock.GetUtcNow()));
                await (run.Plan.Steps.IsEmpty ? Task.CompletedTask : runs.AddAsync(run.ToRun(clock.GetUtcNow())));
                return Findings.Nothing;
            default:
                return Findings.Nothing;
        }
    }

    private async Task<Findings> LookAsync(ImmutableDictionary<string, ImmutableArray<string>> names)
    {
        var devices = venue.Current.Fleet.Devices.Where(device => names.ContainsKey(device.Id)).ToList();
        var statuses = await gateway.RefreshAsync(devices, device => names[device.Id]);

        // While the slowest device was read, an operator may have changed one that had answered. Theirs is then what a restore puts back.
        return new Findings(
            devices
                .Zip(statuses, (device, status) =>
                    status is not null && status.Desired.Covers(view[device.Id].Desired) ? status : view[device.Id]
                )
                .ToImmutableDictionary(status => status.Id)
        );
    }

    private async Task<Run> FollowAsync(Errand.Follow follow, CancellationToken cancellation)
    {
        var run = await gateway.FindRunAsync(follow.RunId);

        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ended = view.WaitForAsync(run, TimeSpan.FromDays(30), ending.Token);
        await Task.WhenAny(ended, SleepAsync(follow.Deadline ?? DateTimeOffset.MaxValue, ending.Token));
        await ending.CancelAsync();
        cancellation.ThrowIfCancellationRequested();
        return await ended;
    }

    private async Task<Findings> WatchAsync(Errand.Watch watch, CancellationToken cancellation)
    {
        var statuses = Findings.Nothing.Statuses;
        for (var waiting = watch.Names; ; await Task.Delay(Pace, clock, cancellation))
        {
            var found = (await LookAsync(waiting).WaitAsync(cancellation)).Statuses;
            statuses = statuses.SetItems(found);
            waiting = waiting.RemoveRange(
                waiting.Keys.Where(id => !found.TryGetValue(id, out var status) || watch.IsMet(status))
            );
            if (waiting.IsEmpty || clock.GetUtcNow() >= watch.Deadline)
            {
                return new Findings(statuses);
            }
        }
    }

    private async Task SleepAsync(DateTimeOffset until, CancellationToken cancellation)
    {
        while (until - clock.GetUtcNow() is { Ticks: > 0 } left)
        {
            await Task.Delay(Alarm.Bounded(left), clock, cancellation);
        }
    }
}
