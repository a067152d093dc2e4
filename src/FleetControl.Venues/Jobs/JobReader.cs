using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;
using FleetControl.Venues.Scenes;

namespace FleetControl.Venues.Jobs;

/// <summary>Reads jobs.yaml.</summary>
internal sealed class JobReader(VenueSettings venue, Fleet fleet, ImmutableArray<Scene>? scenes, Problems problems)
{
    private static readonly TimeSpan DefaultLate = TimeSpan.FromMinutes(10);

    public ImmutableArray<Job> Read(YamlNode? root) =>
        [.. Fields.Entries(root, "the jobs", problems).Select(entry => ReadJob(entry.Key, entry.Value))];

    /// <summary>What a device was set to can only be read once it is on, so a job that must put it back powers on first.</summary>
    private static IEnumerable<JobStep> PowerFirst(JobStep step)
    {
        var poweringOn = step
            .Parts.Where(order => order.Settings.GetValueOrDefault(Names.Power) == Value.On && order.Settings.Count > 1)
            .ToList();
        var power = poweringOn.Select(order => new ChangePart(order.Devices)
        {
            Settings = order.Settings.Clear().Add(Names.Power, Value.On),
            Delays = order.Delays,
        });
        return poweringOn.Count == 0
            ? [step]
            : [step with { Title = "power on", Scene = null, Parts = [.. power] }, step];
    }

    private Job ReadJob(YamlNode.Scalar name, YamlNode node)
    {
        SceneReader.CheckName(name.Typed, "a job", problems);
        var fields = new Fields(
            node,
            "a job",
            problems,
            "description",
            "cron",
            "at",
            "closed",
            "when-closed",
            "late",
            "select",
            "except",
            "batch",
            "restore",
            "steps"
        ).Require("steps", "[ { recall: show } ]");
        var selection = fields["select"] is null ? null : SceneReader.ReadSelection(fields);
        var devices = selection?.In(fleet, problems).Select(device => device.Id).ToImmutableArray() ?? [];
        if (selection is null && (fields["batch"] ?? fields["except"]) is { } orphan)
        {
            problems.Add(orphan.Place, "'batch' and 'except' work on the job's own devices. Add 'select' to the job.");
        }

        if (fields["steps"] is YamlNode.List { Items.IsEmpty: true } empty)
        {
            problems.Add(empty.Place, "The job has no steps. Add one, such as '- recall: show'.");
        }

        var restores = fields.Switch("restore") ?? false;
        var reader = new StepReader(fleet, scenes, selection, problems);
        var steps = fields
            .Items("steps")
            .Select(reader.Read)
            .OfType<JobStep>()
            .SelectMany(step => restores ? PowerFirst(step) : [step]);
        return new Job(
            name.Text,
            fields.Text("description")?.Text,
            new ScheduleReader(venue.TimeZone, problems).Read(fields, venue.Closed),
            fields.Duration("late") ?? DefaultLate,
            new JobPlan([.. steps], devices, fields.Integer("batch", 1, 1_000_000) ?? int.MaxValue, restores)
        );
    }
}
