using FleetControl.Actors;
using FleetControl.Actors.Storage;
using FleetControl.Actors.View;
using FleetControl.Web.Contracts;

namespace FleetControl.Web.Operations;

/// <summary>Everything that a screen can ask, answered from the read model and the histories. No device is disturbed.</summary>
internal sealed class FleetQueries(VenueSource venue, FleetView view, RunArchive archive, DeviceHistory history, FleetGateway gateway)
{
    public Venue Venue => venue.Current;

    public VenueDto DescribeVenue() => new(Venue.Name, Venue.TimeZone.Id, Venue.Fleet.Devices.Length, [.. view.VenueProblems.Select(problem => problem.ToString())]);

    public DeviceSpec Device(string id) =>
        Venue.Fleet.Find(id) ?? throw InputException.NotFound("device", id, Venue.Fleet.Devices.Select(device => device.Id));

    public Scene Scene(string name) =>
        Venue.FindScene(name) ?? throw (view.VenueProblems is [var first, ..]
            ? new InputException($"There is no scene {Wording.Quote(name)} in the running venue. The latest edit of its files was not applied: {first}") { IsNotFound = true }
            : InputException.NotFound("scene", name, Venue.Scenes.Select(scene => scene.Name)));

    public List<DeviceSpec> Devices(Selection selection) => InputException.Checked(problems => selection.In(Venue.Fleet, problems));

    public DeviceDto Describe(DeviceSpec device) => Describe(device, null);

    /// <param name="status">One that is newer than the read model's.</param>
    public DeviceDto Describe(DeviceSpec device, DeviceStatus? status) => DeviceDto.Of(device, status ?? view[device.Id], view.AlertsOf(device.Id));

    public async Task<List<SceneDto>> ScenesAsync()
    {
        var current = (await LatestRecallAsync())?.Scene;
        return [.. Venue.Scenes.Select(scene => new SceneDto(
            scene.Name,
            scene.Description,
            scene.Proposal.Orders.Sum(order => order.Devices.Length),
            scene.Name.Equals(current, StringComparison.OrdinalIgnoreCase),
            scene.Proposal.Orders.Sum(order => order.Devices.Count(id => Look.Matches(order, view[id])))))];
    }

    public async Task<Run?> LatestRecallAsync() => view.Runs.Where(run => run.Scene is not null).MaxBy(run => run.StartedAt) ?? await archive.LatestRecallAsync();

    /// <summary>How many devices that are not known to be off these orders would leave off.</summary>
    public int PowerOffs(IEnumerable<Order> orders) => orders
        .Where(order => order.Settings.GetValueOrDefault(Names.Power) == Value.Off)
        .SelectMany(order => order.Devices).Distinct()
        .Count(id => view[id][Names.Power] != Value.Off);

    public PreviewDto Preview(string name)
    {
        var (fleet, scene) = (Venue.Fleet, Scene(name));
        var devices = scene.Proposal.Orders.SelectMany(order => order.Devices.Select(fleet.Find).OfType<DeviceSpec>(), (order, device) =>
        {
            var (steps, outcome) = Rehearsal.Of(device, view[device.Id], order);
            return new DevicePreviewDto(device.Id, steps, outcome.State, outcome.Reason);
        });
        return new PreviewDto(scene.Name, [.. devices]);
    }

    public async Task<Run?> FindRunAsync(string id) => view.FindRun(id) ?? await archive.FindAsync(id);

    public async Task<Run> RunAsync(string id) => await FindRunAsync(id) ?? await gateway.FindUnheardRunAsync(id)
        ?? throw new InputException($"There is no run {Wording.Quote(id)}. The latest {RunArchive.RunsKept} are kept.") { IsNotFound = true };

    /// <summary>Newest first.</summary>
    public async Task<List<Run>> LatestRunsAsync(int count) => Newest(view.Runs.Concat(await archive.LatestAsync(count)), count);

    /// <summary>What was asked of a device and what happened to it, newest first.</summary>
    public async Task<List<HistoryEntryDto>> HistoryAsync(DeviceSpec device, int count)
    {
        var events = (await history.LatestAsync(device.Id, count)).Select(happened => new HistoryEntryDto(happened.At, happened.Kind, happened.Message));
        var runs = Newest(view.Runs.Concat(await archive.LatestOfAsync(device.Id, count)), int.MaxValue)
            .SelectMany(run => run.Devices.Where(outcome => outcome.Id.Equals(device.Id, StringComparison.OrdinalIgnoreCase)), HistoryEntryDto.Of);
        return [.. events.Concat(runs).OrderByDescending(entry => entry.At).Take(count)];
    }

    private static List<Run> Newest(IEnumerable<Run> runs, int count) => [.. runs.DistinctBy(run => run.Id).OrderByDescending(run => run.StartedAt).Take(count)];
}
