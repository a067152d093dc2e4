using System.Data.Common;
using FleetControl.Actors;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Storage;

namespace FleetControl.Application;

/// <summary>
/// Everything that a screen can ask, answered from the read model and the histories. No device is disturbed.
/// </summary>
internal sealed class FleetQueries(
    VenueSource venue,
    FleetView view,
    RunArchive archive,
    DeviceHistory history,
    FleetGateway gateway,
    SteadyClock clock
)
{
    private readonly DateTimeOffset _upSince = clock.GetUtcNow();

    public Venue Venue => venue.Current;

    public VenueDto DescribeVenue()
    {
        var problems = view.VenueProblems.Select(problem => problem.ToString()).ToList();
        return new VenueDto(Venue.Name, Venue.TimeZone.Id, Venue.Fleet.Devices.Length, problems);
    }

    public DeviceSpec Device(string id) =>
        Venue.Fleet.Find(id)
        ?? throw InputException.NotFound("device", id, Venue.Fleet.Devices.Select(device => device.Id));

    public Scene Scene(string name)
    {
        if (Venue.FindScene(name) is { } scene)
        {
            return scene;
        }

        var cure = Venue.FindJob(name) is { } job ? $"It is a job: fleetctl run {job.Name}" : null;
        throw NotFound("scene", name, Venue.Scenes.Select(known => known.Name), cure);
    }

    public Job Job(string name)
    {
        if (Venue.FindJob(name) is { } job)
        {
            return job;
        }

        var cure = Venue.FindScene(name) is { } scene ? $"It is a scene: fleetctl recall {scene.Name}" : null;
        throw NotFound("job", name, Venue.Jobs.Select(known => known.Name), cure);
    }

    public List<DeviceSpec> Devices(Selection selection) =>
        InputException.ThrowIfProblems(problems => selection.Resolve(Venue.Fleet, problems));

    /// <summary>Each device that a change names, with its part of that change.</summary>
    public List<(DeviceSpec Device, ChangePart Part)> DevicesOf(ChangeRequest request)
    {
        var fleet = Venue.Fleet;
        var named = new List<(DeviceSpec, ChangePart)>();
        foreach (var part in request.Parts)
        {
            var devices = part.Devices.Select(fleet.Find).OfType<DeviceSpec>();
            named.AddRange(devices.Select(device => (device, part)));
        }

        return named;
    }

    public DeviceDto Describe(DeviceSpec device) => Describe(device, status: null);

    /// <param name="status">One that is newer than the read model's.</param>
    public DeviceDto Describe(DeviceSpec device, DeviceStatus? status) =>
        DeviceDto.Of(device, status ?? view[device.Id], view.AlertsOf(device.Id));

    public async Task<List<SceneDto>> ScenesAsync()
    {
        var latest = await LatestRecallAsync();
        return [.. Venue.Scenes.Select(scene => Describe(scene, latest?.Scene))];
    }

    public async Task<Run?> LatestRecallAsync()
    {
        var inView = view.Runs.Where(run => run.Scene is not null).MaxBy(run => run.StartedAt);
        if (inView is not null && inView.StartedAt > _upSince)
        {
            return inView;
        }

        // A recall that was resumed after a restart may be older than one that had ended before it.
        var archived = await TryLatestArchivedRecallAsync();
        Run?[] candidates = [inView, archived];
        return candidates.OfType<Run>().MaxBy(run => run.StartedAt);
    }

    /// <summary>How many devices that are not known to be off these parts of a change would leave off.</summary>
    public int PowerOffs(IEnumerable<ChangePart> parts) =>
        parts
            .Where(part => part.Settings.GetValueOrDefault(Names.Power) == Value.Off)
            .SelectMany(part => part.Devices)
            .Distinct()
            .Count(id => view[id][Names.Power] != Value.Off);

    public PreviewDto Preview(string name) => Preview(Scene(name));

    /// <param name="scene">It need not be saved.</param>
    public PreviewDto Preview(Scene scene)
    {
        var previews = new List<DevicePreviewDto>();
        foreach (var (device, part) in DevicesOf(scene.Request))
        {
            var (steps, outcome) = PlanPreview.Preview(device, view[device.Id], part);
            var preview = new DevicePreviewDto(device.Id, steps, outcome.State, outcome.Reason);
            previews.Add(preview with { StepsInWords = [.. steps.Select(device.WithInputTitles)] });
        }

        return new PreviewDto(scene.Name, previews);
    }

    public async Task<Run?> FindRunAsync(string id) => view.FindRun(id) ?? await archive.FindAsync(id);

    public async Task<Run> RunAsync(string id)
    {
        var run = await FindRunAsync(id) ?? await gateway.FindRunOnOtherNodeAsync(id);
        if (run is null)
        {
            var message = $"There is no run {Wording.Quote(id)}. The latest {RunArchive.MaxRuns} are kept.";
            throw new InputException(message) { IsNotFound = true };
        }

        return run;
    }

    /// <summary>Newest first.</summary>
    public async Task<List<Run>> LatestRunsAsync(int count)
    {
        var inView = view.Runs;
        var archived = await archive.GetLatestAsync(count);
        return [.. NewestFirst(inView.Concat(archived)).Take(count)];
    }

    /// <summary>What was asked of a device and what happened to it, newest first.</summary>
    public async Task<List<HistoryEntryDto>> HistoryAsync(DeviceSpec device, int count)
    {
        var events = await history.GetLatestAsync(device, count);
        var entries = events.ConvertAll(HistoryEntryDto.Of);

        foreach (var id in device.FormerIds.Append(device.Id).Distinct(StringComparer.OrdinalIgnoreCase))
        {
            var runs = await RunsNamingAsync(id, count);
            entries.AddRange(await WhileItHadIdAsync(device, id, runs));
        }

        return [.. entries.OrderByDescending(entry => entry.At).Take(count).Select(entry => entry.WithWordsOf(device))];
    }

    private static IEnumerable<Run> NewestFirst(IEnumerable<Run> runs) =>
        runs.DistinctBy(run => run.Id).OrderByDescending(run => run.StartedAt);

    private async Task<List<HistoryEntryDto>> RunsNamingAsync(string id, int count)
    {
        var inView = view.Runs;
        var archived = await archive.GetLatestOfDeviceAsync(id, count);
        var entries = new List<HistoryEntryDto>();
        foreach (var run in NewestFirst(inView.Concat(archived)))
        {
            var outcomes = run.Devices.Where(outcome => outcome.Id.Equals(id, StringComparison.OrdinalIgnoreCase));
            entries.AddRange(outcomes.Select(outcome => HistoryEntryDto.Of(run, outcome)));
        }

        return entries;
    }

    /// <summary>Where a new device has taken the id that another gave up, the rename parts their runs.</summary>
    private async Task<List<HistoryEntryDto>> WhileItHadIdAsync(
        DeviceSpec device,
        string id,
        List<HistoryEntryDto> runs
    )
    {
        var fleet = Venue.Fleet;
        if (fleet.Find(id) is not { } holder || fleet.FindByFormerId(id) is not { } renamed || holder == renamed)
        {
            return runs;
        }

        var events = await history.GetLatestAsync(renamed, DeviceHistory.MaxEventsPerDevice);
        var renamedAt = events.Find(happened => happened.Kind == DeviceRegistryStore.RenamedKind)?.At
            ?? DateTimeOffset.MinValue;
        var isHolder = holder.StorageKey == device.StorageKey;
        return runs.FindAll(run => isHolder ? run.At >= renamedAt : run.At < renamedAt);
    }

    private SceneDto Describe(Scene scene, string? currentScene)
    {
        var parts = scene.Request.Parts;
        return new SceneDto(
            scene.Name,
            scene.Description,
            Devices: parts.Sum(part => part.Devices.Length),
            Current: scene.Name.Equals(currentScene, StringComparison.OrdinalIgnoreCase),
            Matching: parts.Sum(part => part.Devices.Count(id => CapturedSettings.Matches(part, view[id])))
        );
    }

    private async Task<Run?> TryLatestArchivedRecallAsync()
    {
        try
        {
            return await archive.FindLatestRecallAsync();
        }
        catch (DbException)
        {
            // The scenes, and how the room matches them, are known without storage.
            return null;
        }
    }

    /// <summary>A name that is missing after a bad edit is most likely in that edit.</summary>
    private InputException NotFound(string what, string name, IEnumerable<string> known, string? cure)
    {
        if (view.VenueProblems is [var first, ..])
        {
            cure = $"The latest edit of the venue's files was not applied: {first}";
        }

        return InputException.NotFound(what, name, known, cure);
    }
}
