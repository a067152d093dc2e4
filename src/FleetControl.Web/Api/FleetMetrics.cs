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

/// <summary>The read model as Prometheus text. Built for each scrape, so that what is gone from the venue is gone from the metrics.</summary>
internal sealed class FleetMetrics(VenueSource venue, FleetView view, StorageProbe storage)
{
    public async Task WriteAsync(HttpContext http)
    {
        var registry = Metrics.NewCustomRegistry();
        var factory = Metrics.WithCustomRegistry(registry);
        AddDevices(factory);
        AddVenue(factory);
        factory
            .CreateGauge("fleet_storage_up", "1 if storage takes writes.")
            .Set(await storage.CheckAsync() is null ? 1 : 0);
        factory
            .CreateGauge("process_resident_memory_bytes", "Resident memory of the server.")
            .Set(Environment.WorkingSet);
        factory
            .CreateCounter("process_cpu_seconds_total", "Processor time used by the server.")
            .IncTo(Environment.CpuUsage.TotalTime.TotalSeconds);

        http.Response.ContentType = PrometheusConstants.TextContentTypeWithVersionAndEncoding;
        await registry.CollectAndExportAsTextAsync(http.Response.Body, http.RequestAborted);
    }

    private void AddDevices(MetricFactory factory)
    {
        (string Name, string Help, Func<DeviceSpec, DeviceStatus, double?> Value)[] gauges =
        [
            ("online", "1 if the device answers.", (_, status) => status.Presence == Presence.Unknown ? null
                : status.Presence == Presence.Online ? 1
                : 0),
            ("held", "1 if the device is on hold.", (_, status) => status.Desired.Hold.IsHeld ? 1 : 0),
            ("settings_short", "Desired settings that are blocked, rejected or drifted.", (_, status) =>
                status.Settings.Values.Count(setting => setting.IsShort)
            ),
            ("temperature_celsius", "Intake air temperature.", (_, status) =>
                (double?)status[Names.Temperature]?.Number
            ),
            ("lamp_used_seconds", "Running time of the most worn lamp, or of the laser.", (_, status) =>
                (double?)status.LampHours * 3600
            ),
            ("lamp_limit_seconds", "Running time at which the lamp is due.", (device, status) =>
                status.LampHours is null ? null : venue.Current.Thresholds.LampLimit(device.Profile) * 3600d
            ),
            ("reply_seconds", "Smoothed time of an exchange.", (_, status) =>
                status.Presence == Presence.Online ? status.ReplyTime.TotalSeconds : null
            ),
        ];
        foreach (var (name, help, value) in gauges)
        {
            var gauge = factory.CreateGauge($"fleet_device_{name}", help, "device", "model");
            foreach (var device in venue.Current.Fleet.Devices)
            {
                if (value(device, view[device.Id]) is { } number)
                {
                    gauge.WithLabels(device.Id, device.Profile.Model).Set(number);
                }
            }
        }
    }

    private void AddVenue(MetricFactory factory)
    {
        var health = venue.Current.Fleet.Devices.CountBy(device => view.HealthOf(device.Id)).ToDictionary();
        var devices = factory.CreateGauge("fleet_devices", "Devices by health.", "health");
        Array.ForEach(Enum.GetValues<HealthState>(), state =>
            devices.WithLabels(Wording.Word(state)).Set(health.GetValueOrDefault(state))
        );

        var open = view.Alerts.Open.Values.CountBy(alert => (alert.Kind, alert.Severity)).ToDictionary();
        var alerts = factory.CreateGauge("fleet_alerts_open", "Open alerts.", "kind", "severity");
        foreach (
            var key in Enum.GetValues<AlertKind>()
                .SelectMany(_ => Enum.GetValues<Severity>(), (kind, severity) => (kind, severity))
        )
        {
            alerts.WithLabels(Wording.Word(key.kind), Wording.Word(key.severity)).Set(open.GetValueOrDefault(key));
        }

        var runs = factory.CreateCounter("fleet_runs_total", "Runs that have ended since the server started.", "state");
        Array.ForEach(Enum.GetValues<RunState>()[1..], state =>
            runs.WithLabels(Wording.Word(state)).IncTo(view.RunsEnded(state))
        );
        factory
            .CreateGauge("fleet_nodes_up", "Nodes of the cluster that are up; 0 for a single server.")
            .Set(view.Nodes.Count(node => node.State == NodeState.Up));
        factory
            .CreateGauge("fleet_nodes_missing", "Seeds that are not part of the cluster.")
            .Set(view.Nodes.Count(node => node.State == NodeState.Missing));
        factory
            .CreateGauge("fleet_nodes_with_other_venue", "Nodes whose venue files differ from this one's.")
            .Set(view.Nodes.Count(node => node.HasOtherVenue));
        factory
            .CreateGauge("fleet_notices_waiting", "Notices that a webhook or the mail server has not taken yet.")
            .Set(view.Alerts.Outbox.Count);
    }
}
