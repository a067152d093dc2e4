using FleetControl.Actors;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Application;

/// <summary>
/// Everything that changes the room, for every way in. Input is checked whole before anything is submitted.
/// </summary>
internal sealed class FleetCommands(VenueSource venue, FleetView view, FleetQueries queries, FleetGateway gateway)
{
    private const int MaxReasonLength = 200;

    private static readonly TimeSpan MaxHold = TimeSpan.FromDays(366);

    public Task<Run> RecallAsync(string scene, Caller by) => gateway.SubmitAsync(queries.Scene(scene).Request, by);

    /// <param name="settings">A null value clears its setting.</param>
    public Task<Run> SetAsync(Selection selection, IEnumerable<KeyValuePair<string, string?>> settings, Caller by)
    {
        var target = new Target(selection, [.. settings.Select(ToAssignment)]);
        return SubmitAsync(builder => builder.BuildSet(target), by);
    }

    /// <summary>Reads settings that are written as words, such as "power off".</summary>
    public List<KeyValuePair<string, string?>> ParseSettings(string words)
    {
        var fleet = venue.Current.Fleet;
        var phrase = new SourceText(words);
        var settings = InputException.ThrowIfProblems(problems => new SettingPhrase(fleet, problems).Read(phrase));
        return settings.ConvertAll(setting => new KeyValuePair<string, string?>(setting.Key, setting.Value));
    }

    public Task<Run> ActAsync(Selection selection, string action, Caller by) =>
        SubmitAsync(builder => builder.BuildAction(selection, new SourceText(action)), by);

    /// <param name="reason">Shown to whoever wonders why the devices are held.</param>
    /// <param name="duration">Such as 2h. Null for a hold that only a release ends.</param>
    public Task<Run> HoldAsync(Selection selection, Caller by, string? reason = null, string? duration = null)
    {
        var note = new HoldNote(by.Name, ParseReason(reason), ParseHoldDuration(duration));
        return SubmitAsync(builder => builder.BuildHold(selection, isHeld: true, note), by);
    }

    public Task<Run> ReleaseAsync(Selection selection, Caller by) =>
        SubmitAsync(builder => builder.BuildHold(selection, isHeld: false), by);

    /// <summary>Tries devices now instead of after their back-off, even those that refused their password.</summary>
    public async Task<List<DeviceDto>> RetryAsync(Selection selection)
    {
        var devices = queries.Devices(selection);
        var statuses = await gateway.RefreshAsync(devices, retriesPassword: true);
        return [.. devices.Zip(statuses, queries.Describe)];
    }

    private static string? ParseReason(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        if (text.Length > MaxReasonLength)
        {
            throw new InputException(
                $"The reason is longer than the limit of {MaxReasonLength} characters. Shorten it."
            );
        }

        return Wording.Printable(text).Trim();
    }

    private static TimeSpan? ParseHoldDuration(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        if (Durations.Parse(text) is not { } duration || duration <= TimeSpan.Zero || duration > MaxHold)
        {
            throw new InputException(
                $"A hold cannot last {Wording.Quote(text)}. "
                    + $"Give a time such as 30m, 2h or 2d, of at most {Durations.Format(MaxHold)}."
            );
        }

        return duration;
    }

    private static Assignment ToAssignment(KeyValuePair<string, string?> setting)
    {
        var value = setting.Value is null ? null : new SourceText(setting.Value);
        return new Assignment(new SourceText(setting.Key), value);
    }

    private DeviceSpec AddLabels(DeviceSpec device) => device.WithLabelsOf(view[device.Id]);

    private bool IsStored(DeviceSpec device, string setting)
    {
        var status = view[device.Id];
        return status.Desired.ValueOf(setting) is not null || status.Memory?.SetAside.ContainsKey(setting) == true;
    }

    private Task<Run> SubmitAsync(Func<ChangeRequestBuilder, ChangeRequest> build, Caller by)
    {
        var fleet = venue.Current.Fleet;
        var request = InputException.ThrowIfProblems(problems =>
            build(new ChangeRequestBuilder(fleet, problems) { IsStored = IsStored, AddLabels = AddLabels })
        );
        return gateway.SubmitAsync(request, by);
    }
}
