using System.Data.Common;
using System.Text.Json;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Storage;

/// <summary>The latest runs that have ended.</summary>
internal sealed class RunArchive(Database database, WriteBehind writer)
{
    public const int RunsKept = 1_000;

    private const string Select = "SELECT id, title, made_by, scene, state, started_at, ended_at, outcomes FROM runs";

    public Task AddAsync(Run run)
    {
        var outcomes = run
            .Devices.GroupBy(device => (device.State, device.Reason, device.IsDormant))
            .Select(same => new Alike(
                same.Key.State,
                same.Key.Reason,
                [.. same.Select(device => device.Id)],
                same.Key.IsDormant
            ));
        return writer.AddAsync(
            new Statement(
                "INSERT INTO runs (id, title, made_by, scene, state, started_at, ended_at, outcomes) VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6, @p7) ON CONFLICT (id) DO NOTHING",
                run.Id,
                run.Title,
                run.By,
                run.Scene,
                Wording.Word(run.State),
                run.StartedAt,
                run.EndedAt,
                JsonSerializer.Serialize(outcomes, StoredJson.Options)
            ),
            new Statement("DELETE FROM runs WHERE seq <= (SELECT MAX(seq) FROM runs) - @p0", RunsKept)
        );
    }

    public async Task<Run?> FindAsync(string id)
    {
        await writer.AddAsync();
        return (await database.QueryAsync(new Statement($"{Select} WHERE id = @p0", id), Read)).FirstOrDefault();
    }

    public async Task<Run?> LatestRecallAsync() =>
        (
            await database.QueryAsync(
                new Statement($"{Select} WHERE scene IS NOT NULL ORDER BY started_at DESC LIMIT 1"),
                Read
            )
        ).FirstOrDefault();

    /// <summary>Newest first.</summary>
    public Task<List<Run>> LatestAsync(int count) =>
        database.QueryAsync(new Statement($"{Select} ORDER BY seq DESC LIMIT @p0", count), Read);

    public Task<List<Run>> LatestOfAsync(string device, int count)
    {
        var pattern = JsonSerializer.Serialize(device, StoredJson.Options).Replace("_", "!_", StringComparison.Ordinal);
        return database.QueryAsync(
            new Statement(
                $"{Select} WHERE outcomes LIKE @p0 ESCAPE '!' ORDER BY seq DESC LIMIT @p1",
                $"%{pattern}%",
                count
            ),
            Read
        );
    }

    private static Run Read(DbDataReader row)
    {
        var devices = JsonSerializer
            .Deserialize<Alike[]>(row.GetString(7), StoredJson.Options)!
            .SelectMany(
                alike => alike.Devices,
                (alike, id) => new DeviceOutcome(id, alike.State, alike.Reason) { IsDormant = alike.IsDormant }
            );
        return new Run(
            row.GetString(0),
            row.GetString(1),
            row.GetString(2),
            row.GetMoment(5),
            Enum.Parse<RunState>(row.GetString(4), ignoreCase: true),
            [.. devices]
        )
        {
            Scene = row.GetTextOrNull(3),
            EndedAt = row.GetMoment(6),
        };
    }

    private sealed record Alike(OutcomeState State, string? Reason, string[] Devices, bool IsDormant = false);
}
