using System.Net;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Simulator;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;

namespace FleetControl.Tests.EndToEnd;

/// <summary>What must hold on either database, and what only PostgreSQL can do to a server.</summary>
public sealed class StorageTests
{
    [Fact]
    public Task Everything_outlasts_a_restart_and_stays_bounded_on_SQLite() =>
        AssertEverythingOutlastsARestartAsync(postgres: null);

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task Everything_outlasts_a_restart_and_stays_bounded_on_PostgreSQL()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        await AssertEverythingOutlastsARestartAsync(postgres.Url);
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task Servers_that_start_at_once_migrate_once_to_the_tables_that_SQLite_has()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        using var folder = new VenueFolder();
        using var sqlite = SqliteDatabase.Open(folder["data"]);
        var address = PostgresAddress.Parse(postgres.ConnectionString);

        var openings = Enumerable
            .Range(0, 5)
            .Select(_ => Task.Run(() => PostgresDatabase.OpenAsync(address, Assert.Fail, CancellationToken.None)));
        var databases = await Task.WhenAll(openings);

        var sqliteColumns = await QueryColumnsAsync(
            sqlite,
            """
            SELECT t.name, c.name FROM sqlite_schema t, pragma_table_info(t.name) c
            WHERE t.type = 'table' AND t.name NOT IN ('sqlite_sequence', 'SchemaVersions')
            """
        );
        var postgresColumns = await QueryColumnsAsync(
            databases[0],
            """
            SELECT table_name, column_name FROM information_schema.columns
            WHERE table_schema = 'public' AND table_name NOT IN ('tenancy', 'schemaversions')
            """
        );
        Assert.Equal(sqliteColumns, postgresColumns);
        var tables = sqliteColumns.Select(column => column.Table).Distinct();
        var copiedTables = DatabaseCopier.Tables.Select(table => table.Name);
        Assert.Equal(tables, copiedTables.Append("probe").Order());
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task A_database_that_comes_up_late_or_crashes_is_survived_and_its_password_is_shown_nowhere()
    {
        await using var postgres = new PostgresServer();
        await using var venue = new TestVenue { Postgres = postgres.ConnectionString }.AddDevice("unit", Models.PjLink);
        var starting = venue.StartProcessAsync();
        await Eventually.True(() => venue.Process.Output.Contains("Waiting for it", StringComparison.Ordinal));
        await postgres.StartAsync();
        await starting;
        await venue.SetAsync("unit", "input=32");

        // Without its database the server refuses changes, and still watches devices.
        await postgres.StopAsync();
        var refusedChange = await venue.RunCommandAsync("set unit input=11");
        venue["unit"].SetPanelValue("signal", "absent");
        await venue.WaitForDeviceAsync("unit", device => device.Observed.GetValueOrDefault("signal") == Value.Absent);
        Assert.Equal(1, refusedChange.ExitCode);
        var health = await venue.Http.GetAsync("healthz");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, health.StatusCode);

        // With the database back it takes changes again, and still keeps other servers out.
        await postgres.StartAsync();
        await Eventually.True(async () => await venue.RunCommandAsync("set unit shutter=closed") is { ExitCode: 0 });
        var secondServer = await ServeAsync(venue, postgres.ConnectionString);
        Assert.Equal(2, secondServer.ExitCode);
        Assert.Contains("already using", secondServer.Error, StringComparison.Ordinal);
        var wrongPassword = await ServeAsync(venue, $"{postgres.ConnectionString}-not");
        Assert.Equal(2, wrongPassword.ExitCode);
        Assert.Contains("Check the user", wrongPassword.Error, StringComparison.Ordinal);

        string[] printed = [venue.Process.Output, refusedChange.Error, secondServer.Error, wrongPassword.Error];
        await venue.StopAsync();
        var logs = Directory.GetFiles(venue.Folder["data/logs"]).Select(File.ReadAllText);
        Assert.DoesNotContain(PostgresServer.Password, string.Concat(printed), StringComparison.Ordinal);
        Assert.DoesNotContain(PostgresServer.Password, string.Concat(logs), StringComparison.Ordinal);

        // The changes from before and after the crash were stored, and the refused one was not.
        venue["unit"].SetPanelValue("input", "31");
        venue["unit"].SetPanelValue("shutter", "open");
        await venue.StartAsync();
        await Eventually.True(() =>
            venue["unit"].GetPanelValue("input") == "32" && venue["unit"].GetPanelValue("shutter") == "closed"
        );
    }

    private static Task<CliResult> ServeAsync(TestVenue venue, string postgres) =>
        TestVenue.RunCliAsync(
            "serve",
            "--venue",
            venue.Folder.Path,
            "--urls",
            "http://127.0.0.1:0",
            "--postgres",
            postgres
        );

    private static async Task<List<(string Table, string Name)>> QueryColumnsAsync(Database database, string sql)
    {
        var columns = await database.QueryAsync(new Statement(sql), row => (row.GetString(0), row.GetString(1)));
        return [.. columns.Order()];
    }

    /// <param name="postgres">Null for SQLite.</param>
    private static async Task AssertEverythingOutlastsARestartAsync(string? postgres)
    {
        await using var venue = new TestVenue { Postgres = postgres }
            .AddDevice("unit", Models.D4000)
            .AddDevice("gone", Models.PjLink);
        venue.Folder.WithFile("jobs.yaml", "look: { select: unit, steps: [ { set: { position-h: 9 } } ] }");
        await venue.Simulation.InjectFaultAsync("gone", Fault.Unplug);
        await venue.StartAsync();
        for (var value = 1; value <= 55; value++)
        {
            await venue.SetAsync("unit", $"keystone={value}", wait: 0);
        }

        var jobRun = await venue.PostAsync("jobs/look/run?wait=60");
        await Eventually.True(async () => await venue.RunCommandAsync("alerts ack gone") is { ExitCode: 0 });
        AddSample(venue, "unit");
        AddSample(venue, "unit");
        await RecordManyEventsAsync(venue, Models.CreateDeviceSpec(Models.D4000) with { StorageKey = "many" });
        await AssertStorageIsBoundedAsync(venue);

        await venue.StopAsync();
        venue["unit"].FactoryReset();
        venue["unit"].SetPanelValue("power", "on");
        await venue.StartAsync();

        await Eventually.True(() =>
            venue["unit"].GetPanelValue("keystone") == "55" && venue["unit"].GetPanelValue("position-h") == "9"
        );
        await Eventually.True(async () =>
            await venue.GetAlertsAsync() is [{ Device: "gone", AcknowledgedBy: not null }]
        );
        var jobReport = await venue.GetAsync<JobReportDto>($"runs/{jobRun.Id}/report");
        Assert.Equal("unit", Assert.Single(jobReport.Devices).Device);
        var firstRun = await venue.GetRunAsync("1");
        Assert.Equal("set unit keystone=1", firstRun.Title);
        var nextRun = await venue.SetAsync("unit", "keystone=0");
        Assert.Equal("58", nextRun.Id);
        Assert.Contains(await venue.GetHistoryAsync("gone"), entry => entry.Kind == "offline");
        var fleetReport = await venue.GetAsync<List<FleetRowDto>>("report");
        Assert.Equal(["unit", "gone"], fleetReport.Select(row => row.Id));
        Assert.Equal(100, fleetReport[0].Availability);
    }

    private static void AddSample(TestVenue venue, string id)
    {
        var status = venue.GetService<FleetView>()[id];
        venue.GetService<SampleStore>().Add(venue.Server.Venue.Fleet, [status], DateTimeOffset.UtcNow);
    }

    /// <summary>More than are kept, each with a text that would break SQL if it were not passed as a value.</summary>
    private static async Task RecordManyEventsAsync(TestVenue venue, DeviceSpec device)
    {
        var history = venue.GetService<DeviceHistory>();
        for (var number = 0; number < 300; number++)
        {
            history.Record(device, new DeviceEvent(DateTimeOffset.UtcNow, "note", $"'; -- {number}"));
        }

        var latest = await history.GetLatestAsync(device, count: 1);
        Assert.Equal("'; -- 299", Assert.Single(latest).Message);
    }

    private static async Task AssertStorageIsBoundedAsync(TestVenue venue)
    {
        await Eventually.True(async () =>
            await venue.CountJournalRowsAsync("device/unit") == 1 && await venue.CountJournalRowsAsync("ledger") < 50
        );
        Assert.Equal(1, await venue.CountRowsAsync("snapshot"));
        Assert.Equal(
            DeviceHistory.MaxEventsPerDevice,
            await venue.CountRowsAsync("device_events WHERE device = 'many'")
        );
    }
}
