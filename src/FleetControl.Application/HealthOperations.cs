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
    private static readonly TimeSpan LongestSilence = TimeSpan.FromDays(30);

    /// <summary>Worst and newest first.</summary>
    public List<AlertDto> Alerts()
    {
        var book = view.Alerts;
        return AlertDto.Of(
            book.Open.Values.OrderByDescending(alert => alert.Severity).ThenByDescending(alert => alert.Since),
            book
        );
    }

    public Task<List<AlertDto>> AcknowledgeAsync(string id, Caller by) =>
        CommandAsync(new AlertCommand(id, null, by.Name));

    /// <param name="time">Zero ends a silence.</param>
    public Task<List<AlertDto>> SilenceAsync(string id, string time, Caller by) =>
        Durations.Parse(time) is { } span && span <= LongestSilence
            ? CommandAsync(new AlertCommand(id, span, by.Name))
            : throw new InputException(
                $"A silence cannot last {Wording.Quote(time)}. Give a time such as 30m or 2h, of at most {Durations.Format(LongestSilence)}."
            );

    public FleetHealthDto Health()
    {
        var devices = queries
            .Venue.Fleet.Devices.Select(device => (device.Groups, State: view.HealthOf(device.Id)))
            .ToList();
        var groups = devices
            .SelectMany(device => device.Groups, (device, group) => (group, device.State))
            .GroupBy(member => member.group, member => member.State, StringComparer.OrdinalIgnoreCase);
        return new FleetHealthDto(
            GroupHealthDto.Of(queries.Venue.Name, devices.ConvertAll(device => device.State)),
            [.. groups.Select(group => GroupHealthDto.Of(group.Key, [.. group]))]
        );
    }

    public async Task<PreflightDto> PreflightAsync(string name)
    {
        var (venue, scene) = (queries.Venue, queries.Scene(name));
        var parts = scene
            .Request.Parts.SelectMany(
                order => order.Devices.Select(venue.Fleet.Find).OfType<DeviceSpec>(),
                (order, device) => (Order: order, Device: device)
            )
            .ToList();
        var asked = parts.ToDictionary(part => part.Device.Id, part => part.Order.Settings.Keys);
        var statuses = await gateway.RefreshAsync(parts.ConvertAll(part => part.Device), device =>
            [.. Preflight.Reads(device.Profile).Union(asked[device.Id])]
        );
        var seen = parts
            .Zip(statuses, (part, status) => (part.Order, part.Device, Status: status ?? view[part.Device.Id]))
            .ToList();
        var problems = seen.SelectMany(part => Preflight.Check(part.Device, part.Status, part.Order, venue.Thresholds))
            .ToList();
        return new PreflightDto(
            scene.Name,
            problems.Count == 0,
            parts.Count,
            problems,
            [
                .. seen.Where(part => Preflight.IsSignalUnchecked(part.Device, part.Status, part.Order))
                    .Select(part => part.Device.Id),
            ]
        );
    }

    public async Task<TrendDto> TrendAsync(DeviceSpec device, int days)
    {
        var (now, limit) = (clock.GetUtcNow(), queries.Venue.Thresholds.LampLimit(device.Profile));
        var back =
            days >= 1 && days <= SampleStore.DailyKept.TotalDays
                ? TimeSpan.FromDays(days)
                : throw new InputException($"'days' is from 1 to {SampleStore.DailyKept.TotalDays}.");
        return new TrendDto(
            (await samples.OfAsync(device.Id, back, now)).ConvertAll(SampleDto.Of),
            limit,
            Due(await samples.OfAsync(device.Id, LampUse.Window, now), limit)
        );
    }

    public async Task<List<FleetRowDto>> ReportAsync()
    {
        var (venue, history) = (queries.Venue, await samples.DaysAsync(LampUse.Window, clock.GetUtcNow()));
        return
        [
            .. venue.Fleet.Devices.Select(device =>
            {
                var (status, days) = (view[device.Id], history[DeviceSpec.KeyOf(device.Id)].ToList());
                var hours = status.LampHours ?? (decimal?)days.FindLast(day => day.LampHours is not null)?.LampHours;
                var limit = venue.Thresholds.LampLimit(device.Profile);
                return new FleetRowDto(
                    device.Id,
                    device.Name,
                    device.Profile.Model,
                    device.Groups,
                    view.HealthOf(device.Id),
                    status[Names.Power],
                    status[Names.Temperature]?.Number,
                    hours,
                    hours is null ? null : limit,
                    Due(days, limit),
                    days.Count == 0 ? null : Math.Round(100 * days.Average(day => day.Availability), 1),
                    status.Presence == Presence.Online ? Math.Round(status.ReplyTime.TotalMilliseconds, 1) : null,
                    status["product"]?.Text,
                    status["serial-number"]?.Text,
                    string.Join("; ", view.AlertsOf(device.Id).Select(alert => alert.Message))
                );
            }),
        ];
    }

    private static DateOnly? Due(List<Sample> days, int limit) =>
        LampUse
            .Of([
                .. days.Where(day => day.LampHours is not null).Select(day => (day.At, (decimal)day.LampHours!.Value)),
            ])
            ?.Reaches(limit);

    private async Task<List<AlertDto>> CommandAsync(AlertCommand command)
    {
        var changed = await gateway.AlertsOfAsync(command);
        if (changed.Alerts.IsEmpty)
        {
            return command.Id == Fleet.All
                ? []
                : throw new InputException(
                    $"There is no open alert {Wording.Quote(command.Id)}. Give an alert's id, a device's id, or 'all'."
                )
                {
                    IsNotFound = true,
                };
        }

        var verb = command.SilenceFor is { } time ? $"silence for {Durations.Format(time)}" : "acknowledge";
        await audit.NoteAsync(
            $"{verb} the alerts of {Wording.AllOf(changed.Alerts.Select(alert => alert.Subject).Distinct())}",
            new Caller(command.By)
        );
        return AlertDto.Of(changed.Alerts, changed.State);
    }
}
