using System.Data.Common;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;

namespace FleetControl.Storage;

/// <summary>Each device's temperature, lamp hours, availability and reply time: by the quarter hour for a week, and by the day for a year.</summary>
internal sealed class SampleStore(Database database, WriteBehind writer)
{
    public static readonly TimeSpan Pace = TimeSpan.FromMinutes(1);
    public static readonly TimeSpan FineKept = TimeSpan.FromDays(7);
    public static readonly TimeSpan DailyKept = TimeSpan.FromDays(400);

    private const int Fine = 15 * 60;
    private const int Daily = 24 * 3600;

    private const string Upsert = """
        INSERT INTO samples (span, at, device, temperature, lamp_hours, seen, online, reply_ms) VALUES (@p0, @p1, @p2, @p3, @p4, 1, @p5, @p6)
        ON CONFLICT (span, at, device) DO UPDATE SET
            temperature = CASE WHEN samples.temperature IS NULL OR excluded.temperature > samples.temperature THEN excluded.temperature ELSE samples.temperature END,
            lamp_hours = COALESCE(excluded.lamp_hours, samples.lamp_hours),
            seen = samples.seen + 1,
            online = samples.online + excluded.online,
            reply_ms = samples.reply_ms + excluded.reply_ms
        """;

    public void Add(IEnumerable<DeviceStatus> statuses, DateTimeOffset now) =>
        writer.Add([
            .. statuses
                .Where(status => status.Presence != Presence.Unknown)
                .SelectMany(
                    _ => (int[])[Fine, Daily],
                    (status, span) =>
                        new Statement(
                            Upsert,
                            span,
                            now.ToUnixTimeSeconds() / span * span * 1000,
                            DeviceSpec.KeyOf(status.Id),
                            (double?)status[Names.Temperature]?.Number,
                            (double?)status.LampHours,
                            status.Presence == Presence.Online ? 1 : 0,
                            status.Presence == Presence.Online ? status.ReplyTime.TotalMilliseconds : 0d
                        )
                ),
        ]);

    public void Prune(DateTimeOffset now) =>
        writer.Add(
            new Statement("DELETE FROM samples WHERE span = @p0 AND at < @p1", Fine, now - FineKept),
            new Statement("DELETE FROM samples WHERE span = @p0 AND at < @p1", Daily, now - DailyKept)
        );

    /// <summary>Oldest first.</summary>
    public Task<List<Sample>> OfAsync(string device, TimeSpan back, DateTimeOffset now) =>
        database.QueryAsync(
            new Statement(
                "SELECT at, temperature, lamp_hours, seen, online, reply_ms FROM samples WHERE device = @p0 AND span = @p1 AND at >= @p2 ORDER BY at",
                DeviceSpec.KeyOf(device),
                back <= FineKept ? Fine : Daily,
                now - back
            ),
            Read
        );

    /// <summary>Every device's days, oldest first, by <see cref="DeviceSpec.KeyOf"/>.</summary>
    public async Task<ILookup<string, Sample>> DaysAsync(TimeSpan back, DateTimeOffset now) =>
        (
            await database.QueryAsync(
                new Statement(
                    "SELECT at, temperature, lamp_hours, seen, online, reply_ms, device FROM samples WHERE span = @p0 AND at >= @p1 ORDER BY at",
                    Daily,
                    now - back
                ),
                row => (Device: row.GetString(6), Sample: Read(row))
            )
        ).ToLookup(row => row.Device, row => row.Sample);

    private static Sample Read(DbDataReader row)
    {
        var (seen, online) = (row.GetInt32(3), row.GetInt32(4));
        return new Sample(
            row.GetMoment(0),
            row.IsDBNull(1) ? null : row.GetDouble(1),
            row.IsDBNull(2) ? null : row.GetDouble(2),
            (double)online / seen,
            online == 0 ? null : row.GetDouble(5) / online
        );
    }
}
