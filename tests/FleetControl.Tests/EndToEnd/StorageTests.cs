using System.Net;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Simulator;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.EndToEnd;

/// <summary>What must hold on either database, and what only PostgreSQL can do to a server.</summary>
public sealed class StorageTests
{
    [Fact]
    public Task Everything_outlasts_a_restart_and_stays_bounded_on_SQLite() => OutlastsAsync(null);

    [NeedsFact(PostgresServer.Program)]
    public async Task Everything_outlasts_a_restart_and_stays_bounded_on_PostgreSQL()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        await OutlastsAsync(postgres.Url);
    }

    [NeedsFact(PostgresServer.Program)]
    public async Task Servers_that_start_at_once_migrate_once_to_the_tables_that_SQLite_has()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        using var folder = new VenueFolder();
        using var sqlite = SqliteDatabase.Open(folder["data"]);

        var opened = await Task.WhenAll(
            Enumerable
                .Range(0, 5)
                .Select(_ =>
                    Task.Run(() =>
                        PostgresDatabase.OpenAsync(
                            PostgresAddress.Parse(postgres.ConnectionString),
                            Assert.Fail,
                            CancellationToken.None
                        )
                    )
                )
        );

        var here = await ColumnsAsync(
            sqlite,
            "SELECT t.name, c.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' AND t.name NOT IN ('sqlite_sequence', 'SchemaVersions')"
        );
        Assert.Equal(
            here,
            await ColumnsAsync(
                opened[0],
                "SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = 'public' AND table_name NOT IN ('tenancy', 'schemaversions')"
            )
        );
        Assert.Equal(
            here.Select(column => column.Table).Distinct(),
            DatabaseCopier.Tables.Select(table => table.Name).Append("probe").Order()
        );

        static async Task<List<(string Table, string Name)>> ColumnsAsync(Database database, string sql) =>
            [.. (await database.QueryAsync(new Statement(sql), row => (row.GetString(0), row.GetString(1)))).Order()];
    }

    [NeedsFact(PostgresServer.Program)]
    public async Task A_database_that_comes_up_late_or_crashes_is_survived_and_its_password_is_shown_nowhere()
    {
        await using var postgres = new PostgresServer();
        await using var rig = new TestVenue { Postgres = postgres.ConnectionString }.Add("unit", Models.PjLink);
        var starting = rig.StartProcessAsync();
        await Eventually.True(() => rig.Process.Output.Contains("Waiting for it", StringComparison.Ordinal));
        await postgres.StartAsync();
        await starting;
        await rig.SetAsync("unit", "input=32");

        await postgres.StopAsync();
        var refused = await rig.CliAsync("set unit input=11");
        rig["unit"].Set("signal", "absent");
        await rig.UntilAsync("unit", device => device.Observed.GetValueOrDefault("signal") == Value.Absent);
        Assert.Equal(
            (1, HttpStatusCode.ServiceUnavailable),
            (refused.ExitCode, (await rig.Http.GetAsync("healthz")).StatusCode)
        );

        await postgres.StartAsync();
        await Eventually.True(async () => (await rig.CliAsync("set unit shutter=closed")).ExitCode == 0);
        var second = await TestVenue.RunCliAsync(
            "serve",
            "--venue",
            rig.Folder.Path,
            "--urls",
            "http://127.0.0.1:0",
            "--postgres",
            postgres.ConnectionString
        );
        var wrong = await TestVenue.RunCliAsync(
            "serve",
            "--venue",
            rig.Folder.Path,
            "--urls",
            "http://127.0.0.1:0",
            "--postgres",
            $"{postgres.ConnectionString}-not"
        );
        Assert.Equal(
            (2, true, 2, true),
            (
                second.ExitCode,
                second.Error.Contains("already using", StringComparison.Ordinal),
                wrong.ExitCode,
                wrong.Error.Contains("Check the user", StringComparison.Ordinal)
            )
        );

        var said = string.Concat([rig.Process.Output, refused.Error, second.Error, wrong.Error]);
        await rig.StopAsync();
        Assert.DoesNotContain(
            PostgresServer.Password,
            said + string.Concat(Directory.GetFiles(rig.Folder["data/logs"]).Select(File.ReadAllText)),
            StringComparison.Ordinal
        );
        rig["unit"].Set("input", "31");
        rig["unit"].Set("shutter", "open");
        await rig.StartAsync();
        await Eventually.True(() => (rig["unit"].Get("input"), rig["unit"].Get("shutter")) == ("32", "closed"));
    }

    private static async Task OutlastsAsync(string? postgres)
    {
        await using var rig = new TestVenue { Postgres = postgres }
            .Add("unit", Models.D4000)
            .Add("gone", Models.PjLink);
        rig.Folder.With("jobs.yaml", "look: { select: unit, steps: [ { set: { position-h: 9 } } ] }");
        await rig.Simulation.BreakAsync("gone", Fault.Unplug);
        await rig.StartAsync();
        for (var value = 1; value <= 55; value++)
        {
            await rig.SetAsync("unit", $"keystone={value}", wait: 0);
        }

        var job = await rig.PostAsync("jobs/look/run?wait=60");
        await Eventually.True(async () => (await rig.CliAsync("alerts ack gone")).ExitCode == 0);
        var services = rig.Server.Services;
        Array.ForEach([0, 1], _ =>
            services
                .GetRequiredService<SampleStore>()
                .Add([services.GetRequiredService<FleetView>()["unit"]], DateTimeOffset.UtcNow)
        );
        Enumerable
            .Range(0, 300)
            .ToList()
            .ForEach(number =>
                services
                    .GetRequiredService<DeviceHistory>()
                    .Record("many", new DeviceEvent(DateTimeOffset.UtcNow, "note", $"'; -- {number}"))
            );
        await Eventually.True(async () =>
            await RowsAsync("journal WHERE persistence_id = 'device/unit'") == 1
            && await RowsAsync("journal WHERE persistence_id = 'ledger'") < 50
        );
        Assert.Equal(
            (1, DeviceHistory.EventsKeptPerDevice),
            (await RowsAsync("snapshot"), await RowsAsync("device_events WHERE device = 'many'"))
        );

        await rig.StopAsync();
        rig["unit"].FactoryReset();
        rig["unit"].Set("power", "on");
        await rig.StartAsync();

        await Eventually.True(() => (rig["unit"].Get("keystone"), rig["unit"].Get("position-h")) == ("55", "9"));
        await Eventually.True(async () =>
            await rig.GetAsync<List<AlertDto>>("alerts") is [{ Device: "gone", AcknowledgedBy: not null }]
        );
        Assert.Equal("unit", Assert.Single((await rig.GetAsync<JobReportDto>($"runs/{job.Id}/report")).Devices).Device);
        Assert.Equal(
            ("set unit keystone=1", "58"),
            ((await rig.GetAsync<RunDto>("runs/1")).Title, (await rig.SetAsync("unit", "keystone=0")).Id)
        );
        Assert.Contains(await rig.GetAsync<List<HistoryEntryDto>>("devices/gone/history"), entry =>
            entry.Kind == "offline"
        );
        Assert.Equal(
            [100, null],
            (await rig.GetAsync<List<FleetRowDto>>("report")).Select(row => row.Id == "unit" ? row.Availability : null)
        );

        Task<long> RowsAsync(string from) =>
            services
                .GetRequiredService<Database>()
                .QueryAsync(new Statement($"SELECT COUNT(*) FROM {from}"), row => row.GetInt64(0))
                .ContinueWith(rows => rows.Result[0], TaskScheduler.Default);
    }
}
