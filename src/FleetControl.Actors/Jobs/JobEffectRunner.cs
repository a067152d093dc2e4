using System.Data.Common;
using FleetControl.Actors.View;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Storage;

namespace FleetControl.Actors.Jobs;

/// <summary>Carries out a job's effects, through the same gateway that an operator's requests take.</summary>
internal sealed class JobEffectRunner(
    FleetGateway gateway,
    FleetView view,
    VenueSource venue,
    RunArchive runArchive,
    JobArchive jobArchive,
    TimeProvider clock
)
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ReadInterval = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Keeps trying while storage is unavailable: a job that is late is better than one that is lost.
    /// </summary>
    public async Task<JobEffectResult> RunAsync(JobRun run, JobEffect effect, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return await RunOnceAsync(run, effect, cancellation);
            }
            catch (Exception failure) when (failure is UnavailableException or DbException)
            {
                await Task.Delay(RetryInterval, clock, cancellation);
            }
        }
    }

    private Task<JobEffectResult> RunOnceAsync(JobRun run, JobEffect effect, CancellationToken cancellation) =>
        effect switch
        {
            JobEffect.ReadDevices read => ReadDevicesAsync(read.NamesByDevice).WaitAsync(cancellation),
            JobEffect.SubmitStep submit => SubmitStepAsync(run, submit),
            JobEffect.AwaitRun awaitRun => AwaitRunAsync(run, awaitRun, cancellation),
            JobEffect.Sleep sleep => SleepAsync(run, sleep.Until, cancellation),
            JobEffect.AwaitReadings awaitReadings => AwaitReadingsAsync(run, awaitReadings, cancellation),
            JobEffect.Archive => ArchiveAsync(run),
            _ => Task.FromResult(JobEffectResult.Nothing),
        };

    private async Task<JobEffectResult> ReadDevicesAsync(
        ImmutableDictionary<string, ImmutableArray<string>> namesByDevice
    )
    {
        var devices = venue.Current.Fleet.Devices.Where(device => namesByDevice.ContainsKey(device.Id)).ToList();
        var refreshed = await gateway.RefreshAsync(devices, device => namesByDevice[device.Id]);
        var statuses = devices.Zip(refreshed, (device, status) =>
            ChooseLatestStatus(device, status) with
            {
                Id = device.Id,
            }
        );
        return new JobEffectResult(statuses.ToImmutableDictionary(status => status.Id));
    }

    /// <summary>
    /// While the slowest device was read, an operator may have changed one that had answered. Theirs is then what a
    /// restore puts back.
    /// </summary>
    private DeviceStatus ChooseLatestStatus(DeviceSpec device, DeviceStatus? refreshed)
    {
        if (refreshed is not null && refreshed.Desired.Covers(view[device.Id].Desired))
        {
            return refreshed;
        }

        return view[device.Id];
    }

    private async Task<JobEffectResult> SubmitStepAsync(JobRun run, JobEffect.SubmitStep submit)
    {
        var changeRun = await gateway.SubmitAsync(submit.Request, new Caller($"job {run.Job}", submit.Key));
        return JobEffectResult.Of(changeRun);
    }

    private async Task<JobEffectResult> AwaitRunAsync(
        JobRun run,
        JobEffect.AwaitRun effect,
        CancellationToken cancellation
    )
    {
        var changeRun = await gateway.FindRunAsync(effect.RunId);

        var deadline = new StepDeadline(run, effect.Deadline, clock);
        while (true)
        {
            // A wait that times out or is cancelled gives the run as it stands.
            changeRun = await view.WaitForAsync(changeRun, ReadInterval, cancellation);
            cancellation.ThrowIfCancellationRequested();
            var canBeAwaited = changeRun.State == RunState.Running && view.FindRun(changeRun.Id) is not null;
            if (!canBeAwaited || deadline.HasPassed)
            {
                return JobEffectResult.Of(changeRun);
            }

            if (SparedDevices.Settle(run, changeRun, id => view[id]) is { } settled)
            {
                return JobEffectResult.Of(settled);
            }
        }
    }

    private async Task<JobEffectResult> AwaitReadingsAsync(
        JobRun run,
        JobEffect.AwaitReadings effect,
        CancellationToken cancellation
    )
    {
        var statuses = ImmutableDictionary<string, DeviceStatus>.Empty;
        var deadline = new StepDeadline(run, effect.Deadline, clock);
        var unmet = effect.NamesByDevice;
        while (true)
        {
            var read = await ReadDevicesAsync(unmet).WaitAsync(cancellation);
            statuses = statuses.SetItems(read.Statuses);

            // A device with no status has been taken out of the venue.
            var finished = unmet.Keys.Where(id =>
                !read.Statuses.TryGetValue(id, out var status) || effect.IsMet(status)
            );
            unmet = unmet.RemoveRange(finished);
            if (unmet.IsEmpty || deadline.HasPassed)
            {
                return new JobEffectResult(statuses);
            }

            await Task.Delay(ReadInterval, clock, cancellation);
        }
    }

    private async Task<JobEffectResult> SleepAsync(JobRun run, DateTimeOffset until, CancellationToken cancellation)
    {
        await new StepDeadline(run, until, clock).WaitAsync(cancellation);
        return JobEffectResult.Nothing;
    }

    private async Task<JobEffectResult> ArchiveAsync(JobRun run)
    {
        await jobArchive.AddAsync(run.ToRecord(clock.GetUtcNow()));

        var wasStarted = !run.Plan.Steps.IsEmpty;
        if (wasStarted)
        {
            await runArchive.AddAsync(run.ToRun(clock.GetUtcNow()));
        }

        return JobEffectResult.Nothing;
    }
}
