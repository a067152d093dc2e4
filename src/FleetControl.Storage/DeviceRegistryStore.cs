using System.Data.Common;
using System.Text.Json;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;

namespace FleetControl.Storage;

/// <summary>Keeps the <see cref="DeviceRegistry"/>, which all nodes of a cluster share.</summary>
internal sealed class DeviceRegistryStore(Database database, TimeProvider clock)
{
    public const string RenamedKind = "renamed";

    /// <summary>Older revisions are kept only so that a node that is behind cannot write their numbers again.</summary>
    private const int RevisionsKept = 3;

    private const string SelectSql = "SELECT revision, devices FROM device_registry ORDER BY revision DESC LIMIT 1";
    private const string InsertSql = "INSERT INTO device_registry (revision, devices) VALUES (@p0, @p1)";
    private const string PruneSql = "DELETE FROM device_registry WHERE revision <= @p0";

    private DeviceRegistry _lastKnown = DeviceRegistry.Empty;

    /// <summary>Stores what a device list changes, and returns its fleet with storage keys and former ids.</summary>
    /// <exception cref="StorageException">The list changes something, and the database cannot be used.</exception>
    public async Task<Fleet> RegisterAsync(Fleet fleet)
    {
        try
        {
            _lastKnown = await StoreAsync(fleet);
        }
        catch (DbException failure)
        {
            if (_lastKnown.Register(fleet).IsChanged)
            {
                throw new StorageException(
                    $"The device list cannot be stored in {database}: {failure.Message}",
                    failure
                );
            }
        }

        return _lastKnown.ApplyTo(fleet);
    }

    private static (long Revision, DeviceRegistry Registry) ReadRow(DbDataReader row)
    {
        var devices = JsonSerializer.Deserialize<RegisteredDevice[]>(row.GetString(1), StoredJson.Options)!;
        return (row.GetInt64(0), new DeviceRegistry([.. devices]));
    }

    private async Task<DeviceRegistry> StoreAsync(Fleet fleet)
    {
        var stored = await ReadAsync();
        while (true)
        {
            var update = stored.Registry.Register(fleet);
            if (!update.IsChanged)
            {
                return update.Registry;
            }

            var revision = stored.Revision + 1;
            try
            {
                await database.ExecuteAsync(ToStatements(revision, update));
                return update.Registry;
            }
            catch (DbException)
            {
                stored = await ReadAsync();
                var wasAnotherNodeFirst = stored.Revision >= revision;
                if (!wasAnotherNodeFirst)
                {
                    throw;
                }
            }
        }
    }

    private async Task<(long Revision, DeviceRegistry Registry)> ReadAsync()
    {
        var rows = await database.QueryAsync(new Statement(SelectSql), ReadRow);
        return rows.Count == 0 ? (0, DeviceRegistry.Empty) : rows[0];
    }

    /// <summary>The history is in the same transaction, so a rename has one line however many nodes see it.</summary>
    private IEnumerable<Statement> ToStatements(long revision, RegistryUpdate update)
    {
        var devices = JsonSerializer.Serialize(update.Registry.Devices.ToArray(), StoredJson.Options);
        yield return new Statement(InsertSql, revision, devices);
        yield return new Statement(PruneSql, revision - RevisionsKept);
        foreach (var rename in update.Renames)
        {
            var message = $"was renamed from {rename.From} to {rename.To}";
            yield return DeviceHistory.ToInsert(rename.Key, new DeviceEvent(clock.GetUtcNow(), RenamedKind, message));
        }
    }
}
