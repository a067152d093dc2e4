using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Scheduling;

/// <summary>Keeps the runs that are under way on a device whose id is changed, if only in its capitals.</summary>
internal static class DeviceRenames
{
    /// <summary>Empty if every run knows its devices by their present ids.</summary>
    public static SchedulerTransition Plan(SchedulerState state, Fleet fleet)
    {
        var renamed = state
            .Runs.Values.SelectMany(run => run.Plan.GetAllDevices())
            .Distinct()
            .Where(id => GetPresentId(fleet, id) != id)
            .ToImmutableDictionary(id => id, id => GetPresentId(fleet, id));
        return new SchedulerTransition { Renamed = renamed.IsEmpty ? null : renamed };
    }

    public static JobRun Apply(JobRun run, ImmutableDictionary<string, string> renamed)
    {
        // An id that the run already has for another device is not given twice.
        var taken = run.Plan.GetAllDevices().ToHashSet();
        var newIds = renamed
            .Where(rename => taken.Contains(rename.Key) && !taken.Contains(rename.Value))
            .DistinctBy(rename => rename.Value)
            .ToDictionary();

        var steps = run.Plan.Steps.Select(RenameInStep);
        var rows = run.Rows.Values.Select(row => row with { Device = Rename(row.Device) });
        return run with
        {
            Plan = run.Plan with { Steps = [.. steps], Devices = RenameAll(run.Plan.Devices) },
            Rows = rows.DistinctBy(row => row.Device).ToImmutableDictionary(row => row.Device),
        };

        string Rename(string id) => newIds.GetValueOrDefault(id, id);

        ImmutableArray<string> RenameAll(ImmutableArray<string> ids) => [.. ids.Select(Rename)];

        JobStep RenameInStep(JobStep step) =>
            step with
            {
                Devices = RenameAll(step.Devices),
                Parts = [.. step.Parts.Select(part => part with { Devices = RenameAll(part.Devices) })],
            };
    }

    /// <summary>A change that was accepted before a rename reports under the ids of that time.</summary>
    public static JobEffectResult Apply(JobEffectResult result, Fleet fleet)
    {
        if (result.Run is not { } run)
        {
            return result;
        }

        var outcomes = run.Devices.Select(outcome => outcome with { Id = GetPresentId(fleet, outcome.Id) });
        return result with { Run = run with { Devices = [.. outcomes] } };
    }

    private static string GetPresentId(Fleet fleet, string id) => fleet.FindEvenIfRenamed(id)?.Id ?? id;
}
