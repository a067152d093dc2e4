using FleetControl.Actors;
using FleetControl.Actors.Health;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Text;
using FleetControl.Storage;

namespace FleetControl.Application;

/// <summary>Alerts, health, the check before doors, and the fleet's report.</summary>
internal sealed class HealthOperations(
    FleetQueries queries,
    FleetView view,
    FleetGateway gateway,
    SampleStore samples,
    AuditTrail audit,
    TimeProvider clock
)
{
    private const string Product = "product";

    private static readonly TimeSpan MaxSilence = TimeSpan.FromDays(30);

    /// <summary>Worst and newest first, and those that have recovered last.</summary>
    public List<AlertDto> Alerts()
    {
        var state = view.Alerts;
        var open = state
            .Open.Values.OrderBy(alert => alert.IsRecovered)
            .ThenByDescending(alert => alert.Severity)
            .ThenByDescending(alert => alert.Since);
        return AlertDto.Of(open, state).ConvertAll(alert => alert.WithWordsOf(queries.Venue.Fleet));
    }

    public Task<List<AlertDto>> AcknowledgeAsync(string id, Caller by) =>
        SendAsync(new AlertCommand(id, SilenceFor: null, by.Name));

    /// <param name="time">Zero ends a silence.</param>
    public Task<List<AlertDto>> SilenceAsync(string id, string time, Caller by)
    {
        if (Durations.Parse(time) is not { } duration || duration > MaxSilence)
        {
            throw new InputException(
                $"A silence cannot last {Wording.Quote(time)}. "
                    + $"Give a time such as 30m or 2h, of at most {Durations.Format(MaxSilence)}."
            );
        }

        return SendAsync(new AlertCommand(id, duration, by.Name));
    }

    public FleetHealthDto Health()
    {
        var venue = queries.Venue;
        var devices = venue
            .Fleet.Devices.Select(device =>
                (Groups: device.Groups.Union(device.Rooms), State: view.HealthOf(device.Id))
            )
            .ToList();
        var groups = devices
            .SelectMany(device => device.Groups, (device, group) => (Group: group, device.State))
            .GroupBy(member => member.Group, member => member.State, StringComparer.OrdinalIgnoreCase)
            .Select(group => GroupHealthDto.Of(group.Key, [.. group]));
        var whole = GroupHealthDto.Of(venue.Name, devices.ConvertAll(device => device.State));
        return new FleetHealthDto(whole, [.. groups]);
    }

    public async Task<PreflightDto> PreflightAsync(string name)
    {
        var venue = queries.Venue;
        var scene = queries.Scene(name);
        var named = queries.DevicesOf(scene.Request);
        var partOf = named.ToDictionary(entry => entry.Device.Id, entry => entry.Part);
        var devices = named.ConvertAll(entry => entry.Device);
        var refreshed = await gateway.RefreshAsync(devices, device => NamesToRead(device, partOf[device.Id]));

        var problems = new List<PreflightProblem>();
        var signalUnchecked = new List<string>();
        foreach (var (device, fresh) in devices.Zip(refreshed))
        {
            var status = fresh ?? view[device.Id];
            var found = Preflight.Check(device, status, partOf[device.Id], venue.Thresholds, venue.TimeZone);
            problems.AddRange(
                found.Select(problem => problem with { ReasonInWords = device.WithInputTitles(problem.Reason) })
            );
            if (Preflight.IsSignalUnchecked(device, status, partOf[device.Id]))
            {
                signalUnchecked.Add(device.Id);
            }
        }

        return new PreflightDto(scene.Name, Ready: problems.Count == 0, devices.Count, problems, signalUnchecked);
    }

    public async Task<TrendDto> TrendAsync(DeviceSpec device, int days)
    {
        var maxDays = SampleStore.DailyRetention.TotalDays;
        if (days < 1 || days > maxDays)
        {
            throw new InputException($"'days' is from 1 to {maxDays}.");
        }

        var now = clock.GetUtcNow();
        var limit = queries.Venue.Thresholds.GetLampLimit(device.Profile);
        var shown = await samples.GetDeviceSamplesAsync(device, TimeSpan.FromDays(days), now);
        var lampHistory = await samples.GetDeviceSamplesAsync(device, LampUse.HistoryWindow, now);
        return new TrendDto(shown.ConvertAll(SampleDto.Of), limit, LampDue(lampHistory, limit));
    }

    public async Task<List<FleetRowDto>> ReportAsync()
    {
        var venue = queries.Venue;
        var daysByDevice = await samples.GetDailySamplesAsync(LampUse.HistoryWindow, clock.GetUtcNow());
        var rows = new List<FleetRowDto>();
        foreach (var device in venue.Fleet.Devices)
        {
            var days = daysByDevice[device.StorageKey].ToList();
            rows.Add(ReportRowOf(device, days, venue.Thresholds.GetLampLimit(device.Profile)));
        }

        return rows;
    }

    private static ImmutableArray<string> NamesToRead(DeviceSpec device, ChangePart part) =>
        [.. Preflight.GetNamesToRead(device.Profile).Union(part.Settings.Keys)];

    private static DateOnly? LampDue(List<Sample> days, int limit)
    {
        var hours = days.Where(day => day.LampHours is not null).Select(day => (day.At, (decimal)day.LampHours!.Value));
        return LampUse.Of([.. hours])?.ForecastDueDate(limit);
    }

    private FleetRowDto ReportRowOf(DeviceSpec device, List<Sample> days, int lampLimit)
    {
        var status = view[device.Id];
        var lampHours = status.LampHours ?? (decimal?)days.FindLast(day => day.LampHours is not null)?.LampHours;
        var isOnline = status.Presence == Presence.Online;
        return new FleetRowDto(
            device.Id,
            device.Name,
            device.Profile.Model,
            device.Groups,
            view.HealthOf(device.Id),
            Power: status[Names.Power],
            Temperature: status[Names.Temperature]?.Number,
            lampHours,
            LampLimit: lampHours is null ? null : lampLimit,
            LampDue(days, lampLimit),
            Availability: days.Count == 0 ? null : Math.Round(100 * days.Average(day => day.Availability), 1),
            ReplyMilliseconds: isOnline ? Math.Round(status.ReplyTime.TotalMilliseconds, 1) : null,
            Product: status[Product]?.Text,
            SerialNumber: status[Names.SerialNumber]?.Text,
            Problems: string.Join(
                "; ",
                view.AlertsOf(device.Id).Where(alert => !alert.IsRecovered).Select(alert => alert.Message)
            )
        );
    }

    private async Task<List<AlertDto>> SendAsync(AlertCommand command)
    {
        var changed = await gateway.SendAlertCommandAsync(command);
        if (changed.Alerts.IsEmpty && command.Id == Fleet.All)
        {
            return [];
        }

        if (changed.Alerts.IsEmpty)
        {
            var message =
                $"There is no open alert {Wording.Quote(command.Id)}. Give an alert's id, a device's id, or 'all'.";
            throw new InputException(message) { IsNotFound = true };
        }

        var verb = command.SilenceFor is { } time ? $"silence for {Durations.Format(time)}" : "acknowledge";
        var subjects = changed.Alerts.Select(alert => alert.Subject).Distinct();
        await audit.NoteAsync($"{verb} the alerts of {Wording.AllOf(subjects)}", new Caller(command.By));
        return AlertDto.Of(changed.Alerts, changed.State);
    }
}
