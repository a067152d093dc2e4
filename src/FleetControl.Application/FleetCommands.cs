using FleetControl.Actors;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Application;

/// <summary>
/// Everything that changes the room, for every way in. Input is checked whole before anything is submitted.
/// </summary>
internal sealed class FleetCommands(VenueSource venue, FleetQueries queries, FleetGateway gateway)
{
    public Task<Run> RecallAsync(string scene, Caller by) => gateway.SubmitAsync(queries.Scene(scene).Request, by);

    /// <param name="settings">A null value clears its setting.</param>
    public Task<Run> SetAsync(Selection selection, IEnumerable<KeyValuePair<string, string?>> settings, Caller by)
    {
        var target = new Target(selection, [.. settings.Select(ToAssignment)]);
        return SubmitAsync(builder => builder.BuildSet(target), by);
    }

    public Task<Run> ActAsync(Selection selection, string action, Caller by) =>
        SubmitAsync(builder => builder.BuildAction(selection, new SourceText(action)), by);

    public Task<Run> HoldAsync(Selection selection, bool isHeld, Caller by) =>
        SubmitAsync(builder => builder.BuildHold(selection, isHeld), by);

    /// <summary>Tries devices now instead of after their back-off, even those that refused their password.</summary>
    public async Task<List<DeviceDto>> RetryAsync(Selection selection)
    {
        var devices = queries.Devices(selection);
        var statuses = await gateway.RefreshAsync(devices, retriesPassword: true);
        return [.. devices.Zip(statuses, queries.Describe)];
    }

    private static Assignment ToAssignment(KeyValuePair<string, string?> setting)
    {
        var value = setting.Value is null ? null : new SourceText(setting.Value);
        return new Assignment(new SourceText(setting.Key), value);
    }

    private Task<Run> SubmitAsync(Func<ChangeRequestBuilder, ChangeRequest> build, Caller by)
    {
        var fleet = venue.Current.Fleet;
        var request = InputException.ThrowIfProblems(problems => build(new ChangeRequestBuilder(fleet, problems)));
        return gateway.SubmitAsync(request, by);
    }
}
