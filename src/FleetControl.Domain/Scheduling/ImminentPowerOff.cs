using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>
/// The devices that a run is about to power off: the first of its steps that sets their power sets it to off, and that
/// step is soon to come.
/// </summary>
internal sealed class ImminentPowerOff
{
    /// <summary>With longer waits before the power-off, the job is a show that ends with one.</summary>
    private static readonly TimeSpan MaxLeadTime = TimeSpan.FromMinutes(10);

    private readonly JobRun _run;
    private readonly DateTimeOffset _now;

    public ImminentPowerOff(JobRun run, Venue venue, DateTimeOffset now)
    {
        _run = run;
        _now = now;
        Devices = FindDevices(venue);
    }

    public ImmutableHashSet<string> Devices { get; }

    /// <summary>
    /// After an outage these devices' desired power is still on. Replaying that would strike their lamps only for the
    /// job to put them out.
    /// </summary>
    public static Dictionary<string, string> FindJobByDevice(IEnumerable<JobRun> runs, Venue venue, DateTimeOffset now)
    {
        var jobByDevice = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var run in runs)
        {
            foreach (var device in new ImminentPowerOff(run, venue, now).Devices)
            {
                jobByDevice[device] = run.Job;
            }
        }

        return jobByDevice;
    }

    private ImmutableHashSet<string> FindDevices(Venue venue)
    {
        if (_run.Plan.Restores || _run.Cursor.Ending is not null)
        {
            return [];
        }

        var batchByDevice = _run.Plan.GetBatchByDevice();
        return
        [
            .. FindPowerSettings(venue)
                .DistinctBy(setting => setting.Device)
                .Where(setting => setting.Power == Value.Off)
                .Where(setting => IsSoon(batchByDevice.GetValueOrDefault(setting.Device), setting.Step))
                .Select(setting => setting.Device),
        ];
    }

    /// <summary>In the order of the steps.</summary>
    private IEnumerable<PowerSetting> FindPowerSettings(Venue venue)
    {
        var scope = JobScope.OfAllBatches(_run, venue);
        foreach (var (index, step) in _run.Plan.Steps.Index())
        {
            foreach (var part in scope.Narrow(step.Parts))
            {
                if (part.Settings.GetValueOrDefault(Names.Power) is not { } power)
                {
                    continue;
                }

                foreach (var device in part.Devices)
                {
                    yield return new PowerSetting(device, index, power);
                }
            }
        }
    }

    private bool IsSoon(int batch, int step)
    {
        var phase = JobPhaseHandler.For(_run.Cursor.Phase);
        var firstStepToCome = phase.GetFirstStepToCome(_run);
        var batchesAhead = batch - _run.Cursor.Batch;
        var hasBegun = batchesAhead < 0 || (batchesAhead == 0 && step < firstStepToCome);
        if (hasBegun)
        {
            return false;
        }

        var waitsPerBatch = SumWaitsBefore(_run.Plan.Steps.Length);
        var waitsToCome = (waitsPerBatch * batchesAhead) + SumWaitsBefore(step) - SumWaitsBefore(firstStepToCome);
        return phase.GetRemainingWait(_run, _now) + waitsToCome <= MaxLeadTime;
    }

    private TimeSpan SumWaitsBefore(int step) =>
        TimeSpan.FromTicks(_run.Plan.Steps.Take(step).Sum(earlier => earlier.GetMaxWait().Ticks));

    /// <summary>What one step sets one device's power to.</summary>
    private sealed record PowerSetting(string Device, int Step, Value Power);
}
