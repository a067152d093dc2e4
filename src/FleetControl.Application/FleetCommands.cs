using FleetControl.Actors;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Application;

/// <summary>Everything that changes the room, for every way in. Input is checked whole before anything is submitted.</summary>
internal sealed class FleetCommands(VenueSource venue, FleetQueries queries, FleetGateway gateway)
{
    public Task<Run> RecallAsync(string scene, Caller by) => gateway.SubmitAsync(queries.Scene(scene).Request, by);

    public Task<Run> SetAsync(Selection selection, IEnumerable<KeyValuePair<string, string?>> settings, Caller by)
    {
        var assignments = settings.Select(setting => new Assignment(
            new SourceText(setting.Key),
            setting.Value is null ? null : new SourceText(setting.Value)
        ));
        return SubmitAsync(proposals => proposals.Set(new Target(selection, [.. assignments])), by);
    }

    public Task<Run> ActAsync(Selection selection, string action, Caller by) =>
        SubmitAsync(proposals => proposals.Act(selection, new SourceText(action)), by);

    public Task<Run> HoldAsync(Selection selection, bool isHeld, Caller by) =>
        SubmitAsync(proposals => proposals.Hold(selection, isHeld), by);

    /// <summary>Tries devices now instead of after their back-off, even those that refused their password.</summary>
    public async Task<List<DeviceDto>> RetryAsync(Selection selection)
    {
        var devices = queries.Devices(selection);
        var statuses = await gateway.RefreshAsync(devices, isInsisted: true);
        return [.. devices.Zip(statuses, queries.Describe)];
    }

    private Task<Run> SubmitAsync(Func<ChangeRequestBuilder, ChangeRequest> propose, Caller by) =>
        gateway.SubmitAsync(
            InputException.Checked(problems => propose(new ChangeRequestBuilder(venue.Current.Fleet, problems))),
            by
        );
}
