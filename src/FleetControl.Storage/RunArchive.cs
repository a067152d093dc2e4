using System.Data.Common;
using System.Text.Json;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Storage;

/// <summary>Stores the latest runs that have ended.</summary>
internal sealed class RunArchive(Database database, WriteBehind writer)
{
    public const int MaxRuns = 1_000;

    private const string InsertSql = """
        INSERT INTO runs (id, title, made_by, scene, state, started_at, ended_at, outcomes)
        VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6, @p7)
        ON CONFLICT (id) DO NOTHING
        """;

    private const string PruneSql = "DELETE FROM runs WHERE seq <= (SELECT MAX(seq) FROM runs) - @p0";

    private const string SelectSql = """
        SELECT id, title, made_by, scene, state, started_at, ended_at, outcomes
        FROM runs
        """;

    private const int IdColumn = 0;
    private const int TitleColumn = 1;
    private const int MadeByColumn = 2;
    private const int SceneColumn = 3;
    private const int StateColumn = 4;
    private const int StartedAtColumn = 5;
    private const int EndedAtColumn = 6;
    private const int OutcomesColumn = 7;

    public Task AddAsync(Run run)
    {
        var outcomesJson = JsonSerializer.Serialize(GroupOutcomes(run), StoredJson.Options);
        var insert = new Statement(
            InsertSql,
            run.Id,
            run.Title,
            run.By,
            run.Scene,
            Wording.Word(run.State),
            run.StartedAt,
            run.EndedAt,
            outcomesJson
        );
        var prune = new Statement(PruneSql, MaxRuns);
        return writer.AddAsync(insert, prune);
    }

    public async Task<Run?> FindAsync(string id)
    {
        await writer.FlushAsync();
        var runs = await database.QueryAsync(new Statement($"{SelectSql} WHERE id = @p0", id), ReadRun);
        return runs.FirstOrDefault();
    }

    public async Task<Run?> FindLatestRecallAsync()
    {
        var select = new Statement($"{SelectSql} WHERE scene IS NOT NULL ORDER BY started_at DESC LIMIT 1");
        var runs = await database.QueryAsync(select, ReadRun);
        return runs.FirstOrDefault();
    }

    /// <summary>Newest first.</summary>
    public Task<List<Run>> GetLatestAsync(int count) =>
        database.QueryAsync(new Statement($"{SelectSql} ORDER BY seq DESC LIMIT @p0", count), ReadRun);

    /// <summary>The runs that the device took part in, newest first.</summary>
    public Task<List<Run>> GetLatestOfDeviceAsync(string device, int count)
    {
        // The id is looked for in the outcomes as a JSON string. It may hold '_', which is a wildcard to LIKE.
        var idJson = JsonSerializer.Serialize(device, StoredJson.Options);
        var escapedId = idJson.Replace("_", "!_", StringComparison.Ordinal);
        var select = new Statement(
            $"{SelectSql} WHERE outcomes LIKE @p0 ESCAPE '!' ORDER BY seq DESC LIMIT @p1",
            $"%{escapedId}%",
            count
        );
        return database.QueryAsync(select, ReadRun);
    }

    private static IEnumerable<OutcomeGroup> GroupOutcomes(Run run)
    {
        foreach (var group in run.Devices.GroupBy(device => (device.State, device.Reason, device.IsDormant)))
        {
            string[] ids = [.. group.Select(device => device.Id)];
            yield return new OutcomeGroup(group.Key.State, group.Key.Reason, ids, group.Key.IsDormant);
        }
    }

    private static ImmutableArray<DeviceOutcome> ParseOutcomes(string json)
    {
        var outcomes = ImmutableArray.CreateBuilder<DeviceOutcome>();
        foreach (var group in JsonSerializer.Deserialize<OutcomeGroup[]>(json, StoredJson.Options)!)
        {
            foreach (var id in group.Devices)
            {
                outcomes.Add(new DeviceOutcome(id, group.State, group.Reason) { IsDormant = group.IsDormant });
            }
        }

        return outcomes.ToImmutable();
    }

    private static Run ReadRun(DbDataReader row)
    {
        var outcomes = ParseOutcomes(row.GetString(OutcomesColumn));
        return new Run(
            row.GetString(IdColumn),
            row.GetString(TitleColumn),
            row.GetString(MadeByColumn),
            row.GetTimestamp(StartedAtColumn),
            Enum.Parse<RunState>(row.GetString(StateColumn), ignoreCase: true),
            outcomes
        )
        {
            Scene = row.GetStringOrNull(SceneColumn),
            EndedAt = row.GetTimestamp(EndedAtColumn),
        };
    }

    /// <summary>The devices of a run that had the same outcome, as they are stored.</summary>
    private sealed record OutcomeGroup(OutcomeState State, string? Reason, string[] Devices, bool IsDormant = false);
}
