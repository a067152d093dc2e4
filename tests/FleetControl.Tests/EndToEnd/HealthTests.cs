using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;
using FleetControl.Storage;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Alerts, preflight, trends and metrics of a running server.</summary>
public sealed class HealthTests
{
    [Fact]
    public async Task An_alert_is_raised_once_survives_a_restart_and_a_dead_receiver_and_is_cleared_once()
    {
        await using var webhook = new WebhookListener { IsRefusing = true };
        using var smtp = new SmtpListener();
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink).AddDevice("other", Models.PjLink);
        venue.ReplaceInFile(
            "venue.yaml",
            "poll:",
            $$"""
            health: { clear-after: 0 }
            alerts:
              webhooks: [ "{{webhook.Url}}" ]
              email:
                host: 127.0.0.1
                port: {{smtp.Port}}
                security: none
                from: fleet@example.org
                to: [gone@example.org, av@example.org]
                password: mail-secret
            poll:
            """
        );
        await venue.Simulation.InjectFaultAsync("unit", Fault.Unplug);
        await venue.StartAsync();
        await Eventually.True(() => webhook.RefusedCount > 0 && !smtp.Conversations.IsEmpty);
        var otherChange = await venue.SetAsync("other", "shutter=closed");
        Assert.Equal(RunState.Done, otherChange.State);
        var acknowledgement = await venue.RunCommandAsync("alerts ack unit");
        Assert.Contains("acknowledged by fleetctl", acknowledgement.Out, StringComparison.Ordinal);

        await venue.StopAsync();
        webhook.IsRefusing = false;
        await venue.StartAsync();
        await Eventually.True(() => !webhook.Received.IsEmpty);
        var alert = Assert.Single(await venue.GetAlertsAsync());
        await venue.Simulation.ClearFaultsAsync("unit");
        await Eventually.True(() => webhook.Received.Count >= 2 && smtp.Conversations.Count >= 2);
        await venue.StopAsync();

        Assert.Equal("unit", alert.Device);
        Assert.Equal(AlertKind.Offline, alert.Kind);
        Assert.Equal("fleetctl", alert.AcknowledgedBy);
        Assert.Equal(
            [$"{alert.Id} unit offline raised", $"{alert.Id} unit offline cleared"],
            webhook.Received.Select(body => JoinFields(body, "id", "device", "kind", "status"))
        );
        Assert.Equal("Test: cleared. unit is back online.", JoinFields(webhook.Received.Last(), "text"));
        Assert.Equal(2, smtp.Conversations.Count);
        Assert.Matches(
            "(?s)AUTH PLAIN.*RCPT TO:<av@example.org>.*Subject: Test: fault. unit is offline",
            smtp.Conversations.First()
        );

        var stored = venue.ReadDataFolder();
        Assert.Contains("\"Device\":\"unit\"", stored, StringComparison.Ordinal);
        Assert.Contains("no such mailbox", stored, StringComparison.Ordinal);
        Assert.DoesNotContain("secret-token", stored, StringComparison.Ordinal);
        Assert.DoesNotContain("mail-secret", stored, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_whole_line_going_down_is_one_notification()
    {
        await using var webhook = new WebhookListener();
        await using var venue = new TestVenue()
            .AddChain(Models.D4000, onSerialPort: false, ("a", "01"), ("b", "02"), ("c", "03"))
            .AddDevice("other", Models.F300);
        venue.ReplaceInFile("venue.yaml", "poll:", $"alerts: {{ webhooks: \"{webhook.Url}\" }}\npoll:");
        await venue.StartAsync();

        await venue.Simulation.InjectFaultAsync("a", Fault.Unplug);

        await Eventually.True(() => !webhook.Received.IsEmpty);
        var notification = Assert.Single(webhook.Received);
        Assert.Matches(
            "^3 devices are offline, all on the line 127.0.0.1:[0-9]+: check its cable",
            JoinFields(notification, "message")
        );
        var health = await venue.RunCommandAsync("health");
        Assert.Matches("Test +offline +3 offline, 1 ok", health.Out);
    }

    [Fact]
    public async Task A_job_whose_check_fails_raises_an_alert()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.D4000);
        venue.Folder.WithFile("jobs.yaml", "cool: { select: all, steps: [ { check: { temperature: [0, 5] } } ] }");
        await venue.StartAsync();

        var run = await venue.RunCommandAsync("run cool");

        Assert.Equal(1, run.ExitCode);
        await Eventually.True(async () => await venue.GetAlertsAsync() is [{ Kind: AlertKind.Job, Job: "cool" }]);
    }

    [Fact]
    public async Task Preflight_lists_what_would_stop_a_scene_and_writes_nothing()
    {
        await using var venue = new TestVenue()
            .AddDevice("fine", Models.PjLink, groups: "good")
            .AddDevice("asleep", Models.PjLink, "power=off", groups: "good")
            .AddDevice("gone", Models.PjLink)
            .AddDevice("held", Models.PjLink)
            .AddDevice("dark", Models.PjLink)
            .AddDevice("old", Models.D4000)
            .AddDevice("hot", Models.PjLink);
        venue.Folder.WithFile(
            "scenes.yaml",
            """
            show: { targets: [ { select: all, set: { power: on, shutter: open } } ] }
            small: { targets: [ { select: good, set: { power: on } } ] }
            """
        );
        venue.ReplaceInFile("venue.yaml", "poll: 100ms", "poll: 1h");
        await venue.StartAsync();
        await venue.RunCommandAsync("hold held");
        await venue.Simulation.InjectFaultAsync("gone", Fault.Unplug);
        venue["dark"].SetPanelValue("signal", "absent");
        venue["old"].SetPanelValue("signal", "absent");
        venue["hot"].SetPanelValue("diagnosis", "002000");

        var preflight = await venue.GetAsync<PreflightDto>("scenes/show/preflight");

        Assert.Equal(
            ["gone offline", "held held", "dark no-signal", "old no-signal", "hot fault"],
            preflight.Problems.Select(problem => $"{problem.Device} {problem.Kind}")
        );
        Assert.Equal(["asleep"], preflight.SignalUnchecked);
        Assert.Equal(1, (await venue.RunCommandAsync("preflight show")).ExitCode);
        Assert.Equal(0, (await venue.RunCommandAsync("preflight small")).ExitCode);
        Assert.DoesNotContain(venue.Simulation.GetAllReceivedCommands(), command => command.IsWrite);
    }

    [Fact]
    public async Task Samples_stay_bounded_and_the_report_forecasts_the_lamp_and_is_safe_in_a_spreadsheet()
    {
        // The device's name is a spreadsheet formula.
        await using var venue = new TestVenue()
            .AddDevice("unit", Models.D4000)
            .ReplaceInFile("devices.csv", "groups,circuit,user,password", "name")
            .ReplaceInFile("devices.csv", ",,,,,", ",,=1+1;@x");
        await venue.StartAsync();
        var samples = venue.GetService<SampleStore>();
        var now = DateTimeOffset.UtcNow;
        AddLampSamplesOf500Days(samples, now);

        samples.Prune(now);
        await venue.GetService<WriteBehind>().AddAsync();

        Assert.InRange(await venue.CountRowsAsync("samples"), 400 + 27, 400 + 31);
        var trend = await venue.GetAsync<TrendDto>("devices/unit/samples");
        var lampDue = Assert.NotNull(trend.LampDue);
        var daysLeft = lampDue.DayNumber - DateOnly.FromDateTime(now.UtcDateTime).DayNumber;
        Assert.InRange(daysLeft, 24, 26);
        var report = await venue.RunCommandAsync("report");
        Assert.Matches($"unit,\"'=1\\+1;'@x\",panasonic-pt-d4000,.*,3000,{lampDue:yyyy-MM-dd},100,", report.Out);
    }

    [Fact]
    public async Task A_query_is_switched_off_for_one_device_or_a_whole_model()
    {
        // The column of groups becomes the column of readings to skip.
        await using var venue = new TestVenue()
            .AddDevice("skips", Models.PjLink, groups: "lamp-hours")
            .AddDevice("asks", Models.PjLink)
            .ReplaceInFile("devices.csv", "groups", "skip");
        venue.Folder.WithFile("profiles/pjlink.yaml", "model: pjlink\nextends: pjlink\nreadings: { diagnosis: null }");
        await venue.StartAsync();

        await venue.RunCommandAsync("retry all");

        Assert.Empty(GetLampAndDiagnosisQueries(venue["skips"]));
        Assert.Equal(["%1LAMP ?"], GetLampAndDiagnosisQueries(venue["asks"]));
    }

    [Fact]
    public async Task The_health_check_fails_while_storage_is_locked_and_recovers()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();

        await using (var connection = await venue.GetService<Database>().OpenAsync())
        {
            await using var writeLock = await connection.BeginTransactionAsync();
            var whileLocked = await venue.Http.GetAsync("healthz");
            Assert.Equal(HttpStatusCode.ServiceUnavailable, whileLocked.StatusCode);
        }

        await Eventually.True(async () => (await venue.Http.GetAsync("healthz")).IsSuccessStatusCode);
    }

    [NeedsFact("promtool")]
    public async Task The_metrics_and_rules_pass_promtool_and_the_rules_and_dashboard_use_metrics_that_exist()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        await venue.RunCommandAsync("retry unit");
        var metrics = await venue.Http.GetStringAsync("metrics");
        var deploy = Path.Combine(Programs.RepositoryFolder, "deploy");

        await Programs.RunAsync("promtool", ["check", "metrics"], metrics);
        await Programs.RunAsync("promtool", ["check", "config", $"{deploy}/prometheus/prometheus.yml"]);
        await Programs.RunAsync("promtool", ["test", "rules", $"{deploy}/prometheus/fleet.rules.test.yml"]);

        var rules = File.ReadAllText($"{deploy}/prometheus/fleet.rules.yml");
        var dashboard = JsonElement.Parse(File.ReadAllText($"{deploy}/grafana/fleet.json"));
        var usedMetrics = Regex.Matches($"{rules}{dashboard}", @"\bfleet_\w+");
        Assert.NotEmpty(usedMetrics);
        Assert.All(usedMetrics, name => Assert.Contains($"\n{name.Value}", metrics, StringComparison.Ordinal));
    }

    private static string JoinFields(JsonElement body, params string[] names) =>
        string.Join(' ', names.Select(name => body.GetProperty(name).GetString()));

    /// <summary>Four samples a day of a lamp that burns four hours a day, and has now reached 2,900 hours.</summary>
    private static void AddLampSamplesOf500Days(SampleStore samples, DateTimeOffset now)
    {
        const int HoursBetweenSamples = 6;
        for (var hour = -500 * 24; hour <= 0; hour += HoursBetweenSamples)
        {
            var lampHours = new Reading(Value.Of(2900 + (hour / HoursBetweenSamples)), now);
            var status = new DeviceStatus("unit", Presence.Online, DesiredState.None)
            {
                Observed = NameMap<Reading>.Empty.SetItem("lamp-hours", lampHours),
            };
            samples.Add(new Fleet([]), [status], now.AddHours(hour));
        }
    }

    private static IEnumerable<string> GetLampAndDiagnosisQueries(SimulatedDevice device)
    {
        var commands = device.ReceivedCommands.Select(command => command.Text).Distinct();
        return commands.Where(text => text.Contains("LAMP") || text.Contains("ERST"));
    }
}
