using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;

namespace FleetControl.Storage;

/// <summary>The latest transitions of each device.</summary>
internal sealed class DeviceHistory(Database database, WriteBehind writer)
{
    public const int EventsKeptPerDevice = 200;

    public void Record(string device, DeviceEvent happened) =>
        writer.Add(
            new Statement(
                "INSERT INTO device_events (device, at, kind, message) VALUES (@p0, @p1, @p2, @p3)",
                DeviceSpec.KeyOf(device),
                happened.At,
                happened.Kind,
                happened.Message
            ),
            new Statement(
                "DELETE FROM device_events WHERE device = @p0 AND seq <= (SELECT seq FROM device_events WHERE device = @p0 ORDER BY seq DESC LIMIT 1 OFFSET @p1)",
                DeviceSpec.KeyOf(device),
                EventsKeptPerDevice
            )
        );

    /// <summary>Newest first.</summary>
    public async Task<List<DeviceEvent>> LatestAsync(string device, int count)
    {
        await writer.AddAsync();
        return await database.QueryAsync(
            new Statement(
                "SELECT at, kind, message FROM device_events WHERE device = @p0 ORDER BY seq DESC LIMIT @p1",
                DeviceSpec.KeyOf(device),
                count
            ),
            row => new DeviceEvent(row.GetMoment(0), row.GetString(1), row.GetString(2))
        );
    }
}
