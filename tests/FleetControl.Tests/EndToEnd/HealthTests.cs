using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;
using FleetControl.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.EndToEnd;

public sealed class HealthTests
{
    [Fact]
    public async Task An_alert_is_raised_once_survives_a_restart_and_a_dead_receiver_and_is_cleared_once()
    {
        await using var hook = new WebhookListener { IsBroken = true };
        using var smtp = new SmtpListener();
        await using var rig = new TestVenue()
            .Add("unit", Models.PjLink)
            .Add("other", Models.PjLink)
            .Edit(
                "venue.yaml",
                "poll:",
                $$"""
                health: { clear-after: 0 }
                alerts:
                  webhooks: [ "{{hook.Url}}" ]
                  email: { host: 127.0.0.1, port: {{smtp.Port}}, security: none, from: fleet@example.org, to: [gone@example.org, av@example.org], password: mail-secret }
                poll:
                """
            );
        await rig.Simulation.BreakAsync("unit", Fault.Unplug);
        await rig.StartAsync();
        await Eventually.True(() => hook.Refused > 0 && !smtp.Conversations.IsEmpty);
        Assert.Equal(RunState.Done, (await rig.SetAsync("other", "shutter=closed")).State);
        Assert.Contains(
            "acknowledged by fleetctl",
            (await rig.CliAsync("alerts ack unit")).Out,
            StringComparison.Ordinal
        );

        await rig.StopAsync();
        hook.IsBroken = false;
        await rig.StartAsync();
        await Eventually.True(() => !hook.Received.IsEmpty);
        var alert = Assert.Single(await rig.GetAsync<List<AlertDto>>("alerts"));
        await rig.Simulation.MendAsync("unit");
        await Eventually.True(() => hook.Received.Count >= 2 && smtp.Conversations.Count >= 2);
        await rig.StopAsync();

        Assert.Equal(("unit", AlertKind.Offline, "fleetctl"), (alert.Device, alert.Kind, alert.AcknowledgedBy));
        Assert.Equal(
            [$"{alert.Id} unit offline raised", $"{alert.Id} unit offline cleared"],
            hook.Received.Select(body => Fields(body, "id", "device", "kind", "status"))
        );
        Assert.Equal("Test: cleared. unit is back online.", Fields(hook.Received.Last(), "text"));
        Assert.Equal(2, smtp.Conversations.Count);
        Assert.Matches(
            "(?s)AUTH PLAIN.*RCPT TO:<av@example.org>.*Subject: Test: fault. unit is offline",
            smtp.Conversations.First()
        );

        var stored = string.Concat(
            Directory.GetFiles(rig.Folder["data"], "*", SearchOption.AllDirectories).Select(File.ReadAllText)
        );
        Assert.Contains("\"Device\":\"unit\"", stored, StringComparison.Ordinal);
        Assert.Contains("no such mailbox", stored, StringComparison.Ordinal);
        Assert.DoesNotMatch("secret-token|mail-secret", stored);
    }

    [Fact]
    public async Task A_whole_line_going_down_is_one_message()
    {
        await using var hook = new WebhookListener();
        await using var rig = new TestVenue()
            .AddChain(Models.D4000, false, ("a", "01"), ("b", "02"), ("c", "03"))
            .Add("other", Models.F300);
        await rig.Edit("venue.yaml", "poll:", $"alerts: {{ webhooks: \"{hook.Url}\" }}\npoll:").StartAsync();

        await rig.Simulation.BreakAsync("a", Fault.Unplug);

        await Eventually.True(() => !hook.Received.IsEmpty);
        Assert.Matches(
            "^3 devices are offline, all on the line 127.0.0.1:[0-9]+: check its cable",
            Fields(Assert.Single(hook.Received), "message")
        );
        Assert.Matches("Test +offline +3 offline, 1 ok", (await rig.CliAsync("health")).Out);
    }

    [Fact]
    public async Task A_job_that_falls_short_raises_an_alert()
    {
        await using var rig = new TestVenue().Add("unit", Models.D4000);
        rig.Folder.With("jobs.yaml", "cool: { select: all, steps: [ { check: { temperature: [0, 5] } } ] }");
        await rig.StartAsync();

        Assert.Equal(1, (await rig.CliAsync("run cool")).ExitCode);

        await Eventually.True(async () =>
            await rig.GetAsync<List<AlertDto>>("alerts") is [{ Kind: AlertKind.Job, Job: "cool" }]
        );
    }

    [Fact]
    public async Task Preflight_lists_what_would_stop_a_scene_and_writes_nothing()
    {
        await using var rig = new TestVenue()
            .Add("fine", Models.PjLink, groups: "good")
            .Add("asleep", Models.PjLink, "power=off", "good")
            .Add("gone", Models.PjLink)
            .Add("held", Models.PjLink)
            .Add("dark", Models.PjLink)
            .Add("old", Models.D4000)
            .Add("hot", Models.PjLink);
        rig.Folder.With(
            "scenes.yaml",
            "show: { targets: [ { select: all, set: { power: on, shutter: open } } ] }\nsmall: { targets: [ { select: good, set: { power: on } } ] }"
        );
        await rig.Edit("venue.yaml", "100ms", "1h").StartAsync();
        await rig.CliAsync("hold held");
        await rig.Simulation.BreakAsync("gone", Fault.Unplug);
        rig["dark"].Set("signal", "absent");
        rig["old"].Set("signal", "absent");
        rig["hot"].Set("diagnosis", "002000");

        var result = await rig.GetAsync<PreflightDto>("scenes/show/preflight");

        Assert.Equal(
            ["gone offline", "held held", "dark no-signal", "old no-signal", "hot fault"],
            result.Problems.Select(problem => $"{problem.Device} {problem.Kind}")
        );
        Assert.Equal(["asleep"], result.SignalUnchecked);
        Assert.Equal(
            (1, 0),
            ((await rig.CliAsync("preflight show")).ExitCode, (await rig.CliAsync("preflight small")).ExitCode)
        );
        Assert.DoesNotContain(rig.Simulation.Lines.SelectMany(line => line.Devices[0].Received), command =>
            command.IsWrite
        );
    }

    [Fact]
    public async Task History_stays_bounded_and_the_report_forecasts_the_lamp_and_is_safe_in_a_spreadsheet()
    {
        await using var rig = await new TestVenue()
            .Add("unit", Models.D4000)
            .Edit("devices.csv", "groups,circuit,user,password", "name")
            .Edit("devices.csv", ",,,,,", ",,=1+1;@x")
            .StartAsync();
        var (samples, now) = (rig.Server.Services.GetRequiredService<SampleStore>(), DateTimeOffset.UtcNow);
        for (var hour = -500 * 24; hour <= 0; hour += 6)
        {
            var lamp = new Reading(Value.Of(2900 + (hour / 6)), now);
            samples.Add(
                [
                    new DeviceStatus("unit", Presence.Online, DesiredState.None)
                    {
                        Observed = NameMap<Reading>.Empty.SetItem("lamp-hours", lamp),
                    },
                ],
                now.AddHours(hour)
            );
        }

        samples.Prune(now);
        await rig.Server.Services.GetRequiredService<WriteBehind>().AddAsync();

        var rows = await rig
            .Server.Services.GetRequiredService<Database>()
            .QueryAsync(new Statement("SELECT 1 FROM samples"), _ => 1);
        Assert.InRange(rows.Count, 400 + 27, 400 + 31);
        var due = (await rig.GetAsync<TrendDto>("devices/unit/samples")).LampDue!.Value;
        Assert.InRange(due.DayNumber - DateOnly.FromDateTime(now.UtcDateTime).DayNumber, 24, 26);
        Assert.Matches(
            $"unit,\"'=1\\+1;'@x\",panasonic-pt-d4000,.*,3000,{due:yyyy-MM-dd},100,",
            (await rig.CliAsync("report")).Out
        );
    }

    [Fact]
    public async Task A_query_is_switched_off_for_one_device_or_a_whole_model()
    {
        await using var rig = new TestVenue()
            .Add("skips", Models.PjLink, groups: "lamp-hours")
            .Add("asks", Models.PjLink)
            .Edit("devices.csv", "groups", "skip");
        rig.Folder.With("profiles/pjlink.yaml", "model: pjlink\nextends: pjlink\nreadings: { diagnosis: null }");
        await rig.StartAsync();

        await rig.CliAsync("retry all");

        Assert.Equal(
            ["asks %1LAMP ?"],
            rig.Simulation.Lines.SelectMany(
                    line => line.Devices[0].Received,
                    (line, command) => $"{line.Devices[0].Id} {command.Text}"
                )
                .Where(text => text.Contains("LAMP") || text.Contains("ERST"))
                .Distinct()
        );
    }

    [Fact]
    public async Task The_health_check_reflects_storage()
    {
        await using var rig = await new TestVenue().Add("unit", Models.PjLink).StartAsync();

        await using (var connection = await rig.Server.Services.GetRequiredService<Database>().OpenAsync())
        await using (await connection.BeginTransactionAsync())
        {
            Assert.Equal(HttpStatusCode.ServiceUnavailable, (await rig.Http.GetAsync("healthz")).StatusCode);
        }

        await Eventually.True(async () => (await rig.Http.GetAsync("healthz")).IsSuccessStatusCode);
    }

    [NeedsFact("promtool")]
    public async Task The_metrics_and_rules_pass_promtool_and_the_rules_and_dashboard_use_metrics_that_exist()
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000).StartAsync();
        await rig.CliAsync("retry unit");
        var metrics = await rig.Http.GetStringAsync("metrics");
        var deploy = Path.Combine(Programs.Repository, "deploy");

        await Programs.RunAsync("promtool", ["check", "metrics"], metrics);
        await Programs.RunAsync("promtool", ["check", "config", $"{deploy}/prometheus/prometheus.yml"]);
        await Programs.RunAsync("promtool", ["test", "rules", $"{deploy}/prometheus/fleet.rules.test.yml"]);

        var used = Regex.Matches(
            File.ReadAllText($"{deploy}/prometheus/fleet.rules.yml")
                + JsonElement.Parse(File.ReadAllText($"{deploy}/grafana/fleet.json")),
            @"\bfleet_\w+"
        );
        Assert.NotEmpty(used);
        Assert.All(used, name => Assert.Contains($"\n{name.Value}", metrics, StringComparison.Ordinal));
    }

    private static string Fields(JsonElement body, params string[] names) =>
        string.Join(' ', names.Select(name => body.GetProperty(name).GetString()));
}
