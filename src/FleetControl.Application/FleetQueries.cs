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

/// <summary>Everything that a screen can ask, answered from the read model and the histories. No device is disturbed.</summary>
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

    public VenueDto DescribeVenue() =>
        new(
            Venue.Name,
            Venue.TimeZone.Id,
            Venue.Fleet.Devices.Length,
            [.. view.VenueProblems.Select(problem => problem.ToString())]
        );

    public DeviceSpec Device(string id) =>
        Venue.Fleet.Find(id)
        ?? throw InputException.NotFound("device", id, Venue.Fleet.Devices.Select(device => device.Id));

    public Scene Scene(string name) =>
        Venue.FindScene(name)
        ?? throw Missing(
            "scene",
            name,
            Venue.Scenes.Select(scene => scene.Name),
            Venue.FindJob(name) is { } job ? $"It is a job: fleetctl run {job.Name}" : null
        );

    public Job Job(string name) =>
        Venue.FindJob(name)
        ?? throw Missing(
            "job",
            name,
            Venue.Jobs.Select(job => job.Name),
            Venue.FindScene(name) is { } scene ? $"It is a scene: fleetctl recall {scene.Name}" : null
        );

    public List<DeviceSpec> Devices(Selection selection) =>
        InputException.Checked(problems => selection.In(Venue.Fleet, problems));

    public DeviceDto Describe(DeviceSpec device) => Describe(device, null);

    /// <param name="status">One that is newer than the read model's.</param>
    public DeviceDto Describe(DeviceSpec device, DeviceStatus? status) =>
        DeviceDto.Of(device, status ?? view[device.Id], view.AlertsOf(device.Id));

    public async Task<List<SceneDto>> ScenesAsync()
    {
        var current = (await LatestRecallAsync())?.Scene;
        return
        [
            .. Venue.Scenes.Select(scene => new SceneDto(
                scene.Name,
                scene.Description,
                scene.Request.Parts.Sum(order => order.Devices.Length),
                scene.Name.Equals(current, StringComparison.OrdinalIgnoreCase),
                scene.Request.Parts.Sum(order => order.Devices.Count(id => CapturedSettings.Matches(order, view[id])))
            )),
        ];
    }

    /// <summary>A recall that was resumed after a restart may be older than one that had ended before it.</summary>
    public async Task<Run?> LatestRecallAsync()
    {
        var seen = view.Runs.Where(run => run.Scene is not null).MaxBy(run => run.StartedAt);
        try
        {
            var filed = seen?.StartedAt > _upSince ? null : await archive.LatestRecallAsync();
            return seen is null || filed?.StartedAt > seen.StartedAt ? filed : seen;
        }
        catch (System.Data.Common.DbException)
        {
            // The scenes, and how the room matches them, are known without storage.
            return seen;
        }
    }

    /// <summary>How many devices that are not known to be off these orders would leave off.</summary>
    public int PowerOffs(IEnumerable<ChangePart> orders) =>
        orders
            .Where(order => order.Settings.GetValueOrDefault(Names.Power) == Value.Off)
            .SelectMany(order => order.Devices)
            .Distinct()
            .Count(id => view[id][Names.Power] != Value.Off);

    public PreviewDto Preview(string name)
    {
        var (fleet, scene) = (Venue.Fleet, Scene(name));
        var devices = scene.Request.Parts.SelectMany(
            order => order.Devices.Select(fleet.Find).OfType<DeviceSpec>(),
            (order, device) =>
            {
                var (steps, outcome) = PlanPreview.Of(device, view[device.Id], order);
                return new DevicePreviewDto(device.Id, steps, outcome.State, outcome.Reason);
            }
        );
        return new PreviewDto(scene.Name, [.. devices]);
    }

    public async Task<Run?> FindRunAsync(string id) => view.FindRun(id) ?? await archive.FindAsync(id);

    public async Task<Run> RunAsync(string id) =>
        await FindRunAsync(id)
        ?? await gateway.FindUnheardRunAsync(id)
        ?? throw new InputException($"There is no run {Wording.Quote(id)}. The latest {RunArchive.RunsKept} are kept.")
        {
            IsNotFound = true,
        };

    /// <summary>Newest first.</summary>
    public async Task<List<Run>> LatestRunsAsync(int count) =>
        Newest(view.Runs.Concat(await archive.LatestAsync(count)), count);

    /// <summary>What was asked of a device and what happened to it, newest first.</summary>
    public async Task<List<HistoryEntryDto>> HistoryAsync(DeviceSpec device, int count)
    {
        var events = (await history.LatestAsync(device.Id, count)).Select(happened => new HistoryEntryDto(
            happened.At,
            happened.Kind,
            happened.Message
        ));
        var runs = Newest(view.Runs.Concat(await archive.LatestOfAsync(device.Id, count)), int.MaxValue)
            .SelectMany(
                run => run.Devices.Where(outcome => outcome.Id.Equals(device.Id, StringComparison.OrdinalIgnoreCase)),
                HistoryEntryDto.Of
            );
        return [.. events.Concat(runs).OrderByDescending(entry => entry.At).Take(count)];
    }

    private InputException Missing(string what, string name, IEnumerable<string> known, string? cure) =>
        InputException.NotFound(
            what,
            name,
            known,
            view.VenueProblems is [var first, ..]
                ? $"The latest edit of the venue's files was not applied: {first}"
                : cure
        );

    private static List<Run> Newest(IEnumerable<Run> runs, int count) =>
        [.. runs.DistinctBy(run => run.Id).OrderByDescending(run => run.StartedAt).Take(count)];
}
