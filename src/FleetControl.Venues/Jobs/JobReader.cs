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
/// <param name="scenes">Null if they could not be read, so that no step is blamed for naming one.</param>
internal sealed class JobReader(VenueSettings settings, Fleet fleet, ImmutableArray<Scene>? scenes, Problems problems)
{
    private const int MaxBatchSize = 1_000_000;
    private const int AllDevicesAtOnce = int.MaxValue;

    private static readonly TimeSpan DefaultMaxLateness = TimeSpan.FromMinutes(10);

    private static readonly string[] Keys =
    [
        "description",
        "time",
        "days",
        "cron",
        "at",
        "events",
        "closed",
        "when-closed",
        "late",
        "select",
        "except",
        "batch",
        "restore",
        "steps",
    ];

    public ImmutableArray<Job> Read(YamlNode? root)
    {
        var jobs = ImmutableArray.CreateBuilder<Job>();
        foreach (var (name, block) in YamlFields.ReadEntries(root, "the jobs", problems))
        {
            jobs.Add(ReadJob(name, block));
        }

        return jobs.ToImmutable();
    }

    /// <summary>
    /// What a device was set to can only be read once it is on, so a job that must put it back powers on first.
    /// </summary>
    /// <returns>The step to take before this one; null if it needs none.</returns>
    private static JobStep? CreatePowerOnStep(JobStep step)
    {
        ImmutableArray<ChangePart> powerParts = [.. step.Parts.Where(PowersOnAndSetsMore).Select(ToPowerOnOnly)];
        if (powerParts.IsEmpty)
        {
            return null;
        }

        return step with
        {
            Title = "power on",
            Scene = null,
            Parts = powerParts,
        };
    }

    private static bool PowersOnAndSetsMore(ChangePart part) =>
        part.Settings.GetValueOrDefault(Names.Power) == Value.On && part.Settings.Count > 1;

    private static ChangePart ToPowerOnOnly(ChangePart part) =>
        new(part.Devices) { Settings = part.Settings.Clear().Add(Names.Power, Value.On), Delays = part.Delays };

    private Job ReadJob(YamlNode.Scalar name, YamlNode node)
    {
        SceneReader.CheckName(name.ToSourceText(), "a job", problems);
        var fields = new YamlFields(node, "a job", problems, Keys);
        fields.Require("steps", example: "[ { recall: show } ]");

        var selection = fields.Has("select") ? SceneReader.ReadSelection(fields, fleet) : null;
        var devices = selection?.Resolve(fleet, problems) ?? [];
        if (selection is null && (fields["batch"] ?? fields["except"]) is { } needsSelection)
        {
            problems.Add(
                needsSelection.Location,
                "'batch' and 'except' work on the job's own devices. Add 'select' to the job."
            );
        }

        if (fields["steps"] is YamlNode.List { Items.IsEmpty: true } emptyList)
        {
            problems.Add(emptyList.Location, "The job has no steps. Add one, such as '- recall: show'.");
        }

        var restores = fields.ReadBoolean("restore") ?? false;
        var description = fields.ReadText("description")?.Text;
        var schedule = new ScheduleReader(settings, problems).Read(fields);
        var maxLateness = fields.ReadDuration("late") ?? DefaultMaxLateness;
        var stepReader = new StepReader(fleet, scenes, selection, problems);
        var steps = ReadSteps(fields, stepReader, restores);
        var batchSize = fields.ReadInteger("batch", min: 1, MaxBatchSize) ?? AllDevicesAtOnce;

        var plan = new JobPlan(steps, [.. devices.Select(device => device.Id)], batchSize, restores);
        return new Job(name.Text, description, schedule, maxLateness, plan) { Notes = [.. stepReader.Notes] };
    }

    private static ImmutableArray<JobStep> ReadSteps(YamlFields fields, StepReader stepReader, bool restores)
    {
        var steps = ImmutableArray.CreateBuilder<JobStep>();
        foreach (var item in fields.GetItems("steps"))
        {
            if (stepReader.Read(item) is not { } step)
            {
                continue;
            }

            if (restores && CreatePowerOnStep(step) is { } powerOnStep)
            {
                steps.Add(powerOnStep);
            }

            steps.Add(step);
        }

        return steps.ToImmutable();
    }
}
