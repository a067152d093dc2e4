using System.Data.Common;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;

namespace FleetControl.Storage;

/// <summary>Stores the latest events of each device.</summary>
internal sealed class DeviceHistory(Database database, WriteBehind writer)
{
    public const int MaxEventsPerDevice = 200;

    private const string InsertSql = """
        INSERT INTO device_events (device, at, kind, message)
        VALUES (@p0, @p1, @p2, @p3)
        """;

    private const string PruneSql = """
        DELETE FROM device_events
        WHERE device = @p0
            AND seq <= (SELECT seq FROM device_events WHERE device = @p0 ORDER BY seq DESC LIMIT 1 OFFSET @p1)
        """;

    private const string SelectLatestSql = """
        SELECT at, kind, message
        FROM device_events
        WHERE device = @p0
        ORDER BY seq DESC
        LIMIT @p1
        """;

    private const string SelectReplaysSql = """
        SELECT at, kind, message, device
        FROM device_events
        WHERE kind = 'replayed'
        ORDER BY seq DESC
        LIMIT @p0
        """;

    private const int AtColumn = 0;
    private const int KindColumn = 1;
    private const int MessageColumn = 2;
    private const int DeviceColumn = 3;

    public static Statement ToInsert(string storageKey, DeviceEvent deviceEvent) =>
        new(InsertSql, storageKey, deviceEvent.At, deviceEvent.Kind, deviceEvent.Message);

    public void Record(DeviceSpec device, DeviceEvent deviceEvent)
    {
        var key = device.StorageKey;
        var insert = ToInsert(key, deviceEvent);
        var prune = new Statement(PruneSql, key, MaxEventsPerDevice);
        writer.Add(insert, prune);
    }

    /// <summary>Newest first.</summary>
    public async Task<List<DeviceEvent>> GetLatestAsync(DeviceSpec device, int count)
    {
        await writer.FlushAsync();
        var select = new Statement(SelectLatestSql, device.StorageKey, count);
        return await database.QueryAsync(select, ReadEvent);
    }

    /// <summary>The whole fleet's replays, newest first.</summary>
    public async Task<List<(string StorageKey, DeviceEvent Event)>> GetLatestReplaysAsync(int count)
    {
        await writer.FlushAsync();
        var select = new Statement(SelectReplaysSql, count);
        return await database.QueryAsync(select, row => (row.GetString(DeviceColumn), ReadEvent(row)));
    }

    private static DeviceEvent ReadEvent(DbDataReader row) =>
        new(row.GetTimestamp(AtColumn), row.GetString(KindColumn), row.GetString(MessageColumn));
}
