using FleetControl.Domain.Changes;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>Narrows a job's steps to the present batch, and keeps them off what later jobs want otherwise.</summary>
internal sealed class JobScope
{
    /// <summary>Joins settings' names into a key to group by. No name contains it.</summary>
    private const char NameSeparator = ' ';

    private readonly HashSet<string> _excludedDevices;
    private readonly Dictionary<(string Device, string Setting), Value?> _laterValues = [];

    public JobScope(JobRun run, Venue venue)
    {
        // Devices from outside the job's own selection take part in every batch.
        _excludedDevices = [.. run.Plan.Devices.Where((_, index) => index / run.Plan.BatchSize != run.Cursor.Batch)];

        var laterJobs = run.Cursor.YieldsTo.Select(venue.FindJob).OfType<Job>();
        var laterParts = laterJobs.SelectMany(job => job.Plan.Steps).SelectMany(step => step.Parts);
        foreach (var part in laterParts)
        {
            YieldTo(part);
        }
    }

    public static JobScope OfAllBatches(JobRun run, Venue venue)
    {
        var asOneBatch = run with
        {
            Plan = run.Plan with { BatchSize = int.MaxValue },
            Cursor = run.Cursor with { Batch = 0 },
        };
        return new JobScope(asOneBatch, venue);
    }

    public bool Includes(string device) => !_excludedDevices.Contains(device);

    public ImmutableArray<ChangePart> Narrow(IEnumerable<ChangePart> parts) => [.. parts.SelectMany(NarrowPart)];

    private void YieldTo(ChangePart laterPart)
    {
        foreach (var device in laterPart.Devices)
        {
            foreach (var (setting, value) in laterPart.Settings)
            {
                _laterValues[(device, setting)] = value;
            }
        }

        if (laterPart.Settings.GetValueOrDefault(Names.Power) == Value.Off)
        {
            _excludedDevices.UnionWith(laterPart.Devices);
        }
    }

    /// <summary>Devices that lose the same settings to later jobs stay in one part.</summary>
    private IEnumerable<ChangePart> NarrowPart(ChangePart part)
    {
        var groups = part
            .Devices.Where(Includes)
            .GroupBy(device => string.Join(NameSeparator, FindOverriddenSettings(part, device)));
        foreach (var group in groups)
        {
            var overridden = group.Key.Split(NameSeparator);
            var narrowed = part with { Devices = [.. group], Settings = part.Settings.RemoveRange(overridden) };
            if (narrowed.ChangesDesiredState || narrowed.Action is not null)
            {
                yield return narrowed;
            }
        }
    }

    private IEnumerable<string> FindOverriddenSettings(ChangePart part, string device) =>
        part.Settings.Keys.Where(setting =>
            _laterValues.TryGetValue((device, setting), out var laterValue) && laterValue != part.Settings[setting]
        );
}
