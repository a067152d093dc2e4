using System.Data.Common;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;

namespace FleetControl.Storage;

/// <summary>
/// Stores each device's temperature, lamp hours, availability and reply time: by the quarter hour for a week, and by
/// the day for a year.
/// </summary>
internal sealed class SampleStore(Database database, WriteBehind writer)
{
    public static readonly TimeSpan SampleInterval = TimeSpan.FromMinutes(1);
    public static readonly TimeSpan DailyRetention = TimeSpan.FromDays(400);

    private static readonly TimeSpan QuarterHourRetention = TimeSpan.FromDays(7);

    // A row sums up the samples of one span of time. These are the two values of the column 'span'.
    private const int QuarterHourSeconds = 15 * 60;
    private const int DaySeconds = 24 * 3600;

    private const string UpsertSql = """
        INSERT INTO samples (span, at, device, temperature, lamp_hours, seen, online, reply_ms)
        VALUES (@p0, @p1, @p2, @p3, @p4, 1, @p5, @p6)
        ON CONFLICT (span, at, device) DO UPDATE SET
            temperature = CASE
                WHEN samples.temperature IS NULL OR excluded.temperature > samples.temperature
                THEN excluded.temperature
                ELSE samples.temperature
            END,
            lamp_hours = COALESCE(excluded.lamp_hours, samples.lamp_hours),
            seen = samples.seen + 1,
            online = samples.online + excluded.online,
            reply_ms = samples.reply_ms + excluded.reply_ms
        """;

    private const string PruneSql = "DELETE FROM samples WHERE span = @p0 AND at < @p1";

    private const string SelectOfDeviceSql = """
        SELECT at, temperature, lamp_hours, seen, online, reply_ms
        FROM samples
        WHERE device = @p0 AND span = @p1 AND at >= @p2
        ORDER BY at
        """;

    private const string SelectOfAllDevicesSql = """
        SELECT at, temperature, lamp_hours, seen, online, reply_ms, device
        FROM samples
        WHERE span = @p0 AND at >= @p1
        ORDER BY at
        """;

    private const int AtColumn = 0;
    private const int TemperatureColumn = 1;
    private const int LampHoursColumn = 2;
    private const int SeenColumn = 3;
    private const int OnlineColumn = 4;
    private const int ReplyMillisecondsColumn = 5;
    private const int DeviceColumn = 6;

    public void Add(Fleet fleet, IEnumerable<DeviceStatus> statuses, DateTimeOffset now)
    {
        var upserts = new List<Statement>();
        foreach (var status in statuses)
        {
            if (status.Presence != Presence.Unknown)
            {
                var key = fleet.StorageKeyOf(status.Id);
                upserts.Add(CreateUpsert(key, status, QuarterHourSeconds, now));
                upserts.Add(CreateUpsert(key, status, DaySeconds, now));
            }
        }

        writer.Add([.. upserts]);
    }

    public void Prune(DateTimeOffset now) =>
        writer.Add(
            new Statement(PruneSql, QuarterHourSeconds, now - QuarterHourRetention),
            new Statement(PruneSql, DaySeconds, now - DailyRetention)
        );

    /// <summary>
    /// One device's samples, oldest first: by the quarter hour if those cover the period, else by the day.
    /// </summary>
    public Task<List<Sample>> GetDeviceSamplesAsync(DeviceSpec device, TimeSpan period, DateTimeOffset now)
    {
        var spanSeconds = period <= QuarterHourRetention ? QuarterHourSeconds : DaySeconds;
        var select = new Statement(SelectOfDeviceSql, device.StorageKey, spanSeconds, now - period);
        return database.QueryAsync(select, ReadSample);
    }

    /// <summary>Every device's days, oldest first, by <see cref="DeviceSpec.StorageKey"/>.</summary>
    public async Task<ILookup<string, Sample>> GetDailySamplesAsync(TimeSpan period, DateTimeOffset now)
    {
        var select = new Statement(SelectOfAllDevicesSql, DaySeconds, now - period);
        var rows = await database.QueryAsync(select, row =>
            (Device: row.GetString(DeviceColumn), Sample: ReadSample(row))
        );
        return rows.ToLookup(row => row.Device, row => row.Sample);
    }

    private static Statement CreateUpsert(string storageKey, DeviceStatus status, int spanSeconds, DateTimeOffset now)
    {
        var spanStartSeconds = now.ToUnixTimeSeconds() / spanSeconds * spanSeconds;
        var isOnline = status.Presence == Presence.Online;
        var onlineCount = isOnline ? 1 : 0;
        var replyMilliseconds = isOnline ? status.ReplyTime.TotalMilliseconds : 0d;
        return new Statement(
            UpsertSql,
            spanSeconds,
            spanStartSeconds * TimeSpan.MillisecondsPerSecond,
            storageKey,
            (double?)status[Names.Temperature]?.Number,
            (double?)status.LampHours,
            onlineCount,
            replyMilliseconds
        );
    }

    private static Sample ReadSample(DbDataReader row)
    {
        var seenCount = row.GetInt32(SeenColumn);
        var onlineCount = row.GetInt32(OnlineColumn);
        double? meanReplyMilliseconds = onlineCount == 0 ? null : row.GetDouble(ReplyMillisecondsColumn) / onlineCount;
        return new Sample(
            row.GetTimestamp(AtColumn),
            row.GetDoubleOrNull(TemperatureColumn),
            row.GetDoubleOrNull(LampHoursColumn),
            Availability: (double)onlineCount / seenCount,
            meanReplyMilliseconds
        );
    }
}
