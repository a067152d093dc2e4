using System.Text.Json.Serialization;

namespace FleetControl.Domain.Devices;

/// <summary>Why a setting is left as the device has it, although another value may be desired.</summary>
internal enum LeftBecause
{
    ChangedAtDevice,

    /// <summary>Its desired value is from before the server was started on a backup.</summary>
    FromBackup,
}

/// <summary>A write that the device acknowledged, of a setting that it cannot be asked for.</summary>
internal sealed record UnverifiedWrite(Value Value, DateTimeOffset At);

/// <summary>
/// What has been learned about a device and must outlast a reconnect, a restart and a failover. Without it, each of
/// those would send every desired value again.
/// </summary>
internal sealed record DeviceMemory
{
    public static DeviceMemory None { get; } = new();

    /// <summary>The settings that are not written until someone asks for them again.</summary>
    public NameMap<LeftBecause> Left { get; init; } = NameMap<LeftBecause>.Empty;

    /// <summary>These are taken to hold, until there is reason to think that they were lost.</summary>
    public NameMap<UnverifiedWrite> Unverified { get; init; } = NameMap<UnverifiedWrite>.Empty;

    /// <summary>Desired values that the present model cannot have. They return with a model that can.</summary>
    public NameMap<Value> SetAside { get; init; } = NameMap<Value>.Empty;

    /// <summary>The serial number of the unit that belongs in this row.</summary>
    public string? Serial { get; init; }

    /// <summary>The serial number of another unit that answers in its place, until that is acknowledged.</summary>
    public string? OtherSerial { get; init; }

    /// <summary>The revision of the latest start from a backup that <see cref="Left"/> takes account of.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long RestoreRevision { get; init; }

    /// <summary>Someone has asked for this setting anew, so nothing that is remembered of it counts.</summary>
    public DeviceMemory Forgetting(string name)
    {
        if (!Left.ContainsKey(name) && !Unverified.ContainsKey(name) && !SetAside.ContainsKey(name))
        {
            return this;
        }

        return this with
        {
            Left = Left.Remove(name),
            Unverified = Unverified.Remove(name),
            SetAside = SetAside.Remove(name),
        };
    }

    /// <summary>Lets the settings that were changed at the device, of those that match, be written again.</summary>
    public DeviceMemory WithoutChangesAtDevice(Func<string, bool> matches)
    {
        var stillLeft = Left.Where(left => left.Value != LeftBecause.ChangedAtDevice || !matches(left.Key));
        return this with { Left = stillLeft.ToNameMap() };
    }
}
