using FleetControl.Actors;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Nodes;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using FleetControl.Storage;
using Microsoft.AspNetCore.Http;
using Prometheus;

namespace FleetControl.Web.Api;

/// <summary>
/// The read model as Prometheus text. It is built for each scrape, so that what is gone from the venue is gone from
/// the metrics.
/// </summary>
internal sealed class FleetMetrics(VenueSource venue, FleetView view, StorageProbe storage)
{
    private const double SecondsPerHour = 3600;

    /// <summary>A device's value for one gauge, or null if it has none.</summary>
    private delegate double? DeviceMeasure(DeviceSpec device, DeviceStatus status);

    public async Task WriteAsync(HttpContext http)
    {
        var registry = Metrics.NewCustomRegistry();
        var factory = Metrics.WithCustomRegistry(registry);
        AddDeviceGauges(factory);
        AddDevicesByHealth(factory);
        AddOpenAlerts(factory);
        AddEndedRuns(factory);
        AddNodes(factory);
        AddWaitingNotifications(factory);
        await AddStorageAsync(factory);
        AddProcess(factory);

        http.Response.ContentType = PrometheusConstants.TextContentTypeWithVersionAndEncoding;
        await registry.CollectAndExportAsTextAsync(http.Response.Body, http.RequestAborted);
    }

    private void AddDeviceGauges(MetricFactory factory)
    {
        Add("online", "1 if the device answers.", MeasureOnline);
        Add("held", "1 if the device is on hold.", MeasureHeld);
        Add("settings_short", "Desired settings that are blocked, rejected or drifted.", MeasureShortSettings);
        Add("temperature_celsius", "Intake air temperature.", MeasureTemperature);
        Add("lamp_used_seconds", "Running time of the most worn lamp, or of the laser.", MeasureLampUse);
        Add("lamp_limit_seconds", "Running time at which the lamp is due.", MeasureLampLimit);
        Add("reply_seconds", "Smoothed time of an exchange.", MeasureReplyTime);

        void Add(string name, string help, DeviceMeasure measure)
        {
            var gauge = factory.CreateGauge($"fleet_device_{name}", help, "device", "model");
            foreach (var device in venue.Current.Fleet.Devices)
            {
                if (measure(device, view[device.Id]) is { } value)
                {
                    gauge.WithLabels(device.Id, device.Profile.Model).Set(value);
                }
            }
        }
    }

    private static double? MeasureOnline(DeviceSpec device, DeviceStatus status) =>
        status.Presence switch
        {
            Presence.Unknown => null,
            Presence.Online => 1,
            _ => 0,
        };

    private static double? MeasureHeld(DeviceSpec device, DeviceStatus status) => status.Desired.Hold.IsHeld ? 1 : 0;

    private static double? MeasureShortSettings(DeviceSpec device, DeviceStatus status) =>
        status.Settings.Values.Count(setting => setting.FallsShort);

    private static double? MeasureTemperature(DeviceSpec device, DeviceStatus status) =>
        (double?)status[Names.Temperature]?.Number;

    private static double? MeasureLampUse(DeviceSpec device, DeviceStatus status) =>
        (double?)status.LampHours * SecondsPerHour;

    private double? MeasureLampLimit(DeviceSpec device, DeviceStatus status) =>
        status.LampHours is null ? null : venue.Current.Thresholds.GetLampLimit(device.Profile) * SecondsPerHour;

    private static double? MeasureReplyTime(DeviceSpec device, DeviceStatus status) =>
        status.Presence == Presence.Online ? status.ReplyTime.TotalSeconds : null;

    private void AddDevicesByHealth(MetricFactory factory)
    {
        var counts = venue.Current.Fleet.Devices.CountBy(device => view.HealthOf(device.Id)).ToDictionary();
        var gauge = factory.CreateGauge("fleet_devices", "Devices by health.", "health");
        foreach (var health in Enum.GetValues<HealthState>())
        {
            gauge.WithLabels(Wording.Word(health)).Set(counts.GetValueOrDefault(health));
        }
    }

    private void AddOpenAlerts(MetricFactory factory)
    {
        var counts = view.Alerts.Open.Values.CountBy(alert => (alert.Kind, alert.Severity)).ToDictionary();
        var gauge = factory.CreateGauge("fleet_alerts_open", "Open alerts.", "kind", "severity");
        foreach (var kind in Enum.GetValues<AlertKind>())
        {
            foreach (var severity in Enum.GetValues<Severity>())
            {
                var count = counts.GetValueOrDefault((kind, severity));
                gauge.WithLabels(Wording.Word(kind), Wording.Word(severity)).Set(count);
            }
        }
    }

    private void AddEndedRuns(MetricFactory factory)
    {
        var counter = factory.CreateCounter(
            "fleet_runs_total",
            "Runs that have ended since the server started.",
            "state"
        );
        var endStates = Enum.GetValues<RunState>().Where(state => state != RunState.Running);
        foreach (var state in endStates)
        {
            counter.WithLabels(Wording.Word(state)).IncTo(view.CountEndedRuns(state));
        }
    }

    private void AddNodes(MetricFactory factory)
    {
        factory
            .CreateGauge("fleet_nodes_up", "Nodes of the cluster that are up; 0 for a single server.")
            .Set(view.Nodes.Count(node => node.State == NodeState.Up));
        factory
            .CreateGauge("fleet_nodes_missing", "Seeds that are not part of the cluster.")
            .Set(view.Nodes.Count(node => node.State == NodeState.Missing));
        factory
            .CreateGauge("fleet_nodes_with_other_venue", "Nodes whose venue files differ from this one's.")
            .Set(view.Nodes.Count(node => node.HasOtherVenue));
    }

    private void AddWaitingNotifications(MetricFactory factory) =>
        factory
            .CreateGauge("fleet_notices_waiting", "Notices that a webhook or the mail server has not taken yet.")
            .Set(view.Alerts.Outbox.Count);

    private async Task AddStorageAsync(MetricFactory factory)
    {
        var failure = await storage.CheckAsync();
        factory.CreateGauge("fleet_storage_up", "1 if storage takes writes.").Set(failure is null ? 1 : 0);
    }

    private static void AddProcess(MetricFactory factory)
    {
        factory
            .CreateGauge("process_resident_memory_bytes", "Resident memory of the server.")
            .Set(Environment.WorkingSet);
        factory
            .CreateCounter("process_cpu_seconds_total", "Processor time used by the server.")
            .IncTo(Environment.CpuUsage.TotalTime.TotalSeconds);
    }
}
