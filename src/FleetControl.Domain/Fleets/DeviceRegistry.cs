namespace FleetControl.Domain.Fleets;

/// <summary>A device that the list has, or has had. It is stored.</summary>
/// <param name="Key">What its data is stored under. No other device ever gets it.</param>
/// <param name="Id">Null once another device was renamed to it.</param>
/// <param name="Line">Null while it is not in the list.</param>
internal sealed record RegisteredDevice(string Key, string? Id = null, string? Line = null, string? Address = null)
{
    public ImmutableArray<string>? FormerIds { get; init; }
}

/// <summary>A device's change of id.</summary>
internal sealed record DeviceRename(string Key, string From, string To);

/// <summary>What a device list does to a <see cref="DeviceRegistry"/>.</summary>
internal sealed record RegistryUpdate(DeviceRegistry Registry, bool IsChanged, ImmutableArray<DeviceRename> Renames);

/// <summary>
/// Every device that a venue has had. An id that comes in the edit in which another goes, on the same line and address,
/// is the same device, and keeps its key.
/// </summary>
internal sealed class DeviceRegistry(ImmutableArray<RegisteredDevice> devices)
{
    private const int MaxFormerIds = 20;

    /// <summary>No id can hold it, so a key with it is no device's usual key.</summary>
    private const char KeySuffixSeparator = '~';

    private readonly Dictionary<string, RegisteredDevice> _byId = devices
        .Where(device => device.Id is not null)
        .ToDictionary(device => device.Id!, StringComparer.OrdinalIgnoreCase);

    public static DeviceRegistry Empty { get; } = new([]);

    public ImmutableArray<RegisteredDevice> Devices { get; } = devices;

    /// <summary>Takes in the next device list.</summary>
    public RegistryUpdate Register(Fleet fleet)
    {
        var removedByPlace = FindRemovedByPlace(fleet);
        var byKey = Devices.ToDictionary(device => device.Key, device => Unlisted(device, fleet));
        var renames = ImmutableArray.CreateBuilder<DeviceRename>();
        foreach (var spec in fleet.Devices)
        {
            var known = _byId.GetValueOrDefault(spec.Id);
            var wasListed = known?.Line is not null;
            if (!wasListed && removedByPlace.Remove((spec.Link.Line, spec.Address), out var removed))
            {
                renames.Add(new DeviceRename(removed.Key, removed.Id!, spec.Id));
                known = removed with { FormerIds = FormerIdsAfterRename(removed, spec.Id) };
            }

            known ??= new RegisteredDevice(FindFreeKey(spec.Id, byKey));
            byKey[known.Key] = known with { Id = spec.Id, Line = spec.Link.Line, Address = spec.Address };
        }

        var isChanged = byKey.Count != Devices.Length || Devices.Any(device => byKey[device.Key] != device);
        var registry = isChanged ? new DeviceRegistry([.. byKey.Values]) : this;
        return new RegistryUpdate(registry, isChanged, renames.ToImmutable());
    }

    /// <summary>Gives the devices of a fleet that has been registered their keys and former ids.</summary>
    public Fleet ApplyTo(Fleet fleet)
    {
        var specs = ImmutableArray.CreateRange(fleet.Devices, Identify);
        var isUnchanged = specs.Zip(fleet.Devices).All(pair => ReferenceEquals(pair.First, pair.Second));
        return isUnchanged ? fleet : new Fleet(specs);
    }

    /// <summary>It keeps its id for when it is put back, unless a listed device has that.</summary>
    private static RegisteredDevice Unlisted(RegisteredDevice device, Fleet fleet)
    {
        var isIdInUse = device.Id is not null && fleet.Find(device.Id) is not null;
        return device with { Id = isIdInUse ? null : device.Id, Line = null, Address = null };
    }

    private static ImmutableArray<string> FormerIdsAfterRename(RegisteredDevice device, string newId)
    {
        var ids = (device.FormerIds ?? []).Add(device.Id!);
        return [.. ids.Where(id => !id.Equals(newId, StringComparison.OrdinalIgnoreCase)).TakeLast(MaxFormerIds)];
    }

    private static string FindFreeKey(string id, Dictionary<string, RegisteredDevice> byKey)
    {
        var usualKey = DeviceSpec.StorageKeyOf(id);
        var key = usualKey;
        for (var number = 2; byKey.ContainsKey(key); number++)
        {
            key = $"{usualKey}{KeySuffixSeparator}{number}";
        }

        return key;
    }

    private Dictionary<(string Line, string? Address), RegisteredDevice> FindRemovedByPlace(Fleet fleet)
    {
        var removed = new Dictionary<(string Line, string? Address), RegisteredDevice>();
        foreach (var (id, device) in _byId)
        {
            if (device.Line is { } line && fleet.Find(id) is null)
            {
                removed.TryAdd((line, device.Address), device);
            }
        }

        return removed;
    }

    private DeviceSpec Identify(DeviceSpec spec)
    {
        var device = _byId[spec.Id];
        if (device.Key == spec.StorageKey && device.FormerIds is null)
        {
            return spec;
        }

        return spec with
        {
            StorageKey = device.Key,
            FormerIds = device.FormerIds ?? [],
        };
    }
}
