using System.Runtime.Serialization;
using System.Text.Json;
using Akka.Actor;
using Akka.Serialization;
using FleetControl.Storage;

namespace FleetControl.Actors.Persistence;

/// <summary>JSON under stable, versioned manifests. No type name reaches a disk or a network.</summary>
internal abstract class ManifestSerializer(ExtendedActorSystem system, Dictionary<string, Type> types)
    : SerializerWithStringManifest(system)
{
    private readonly Dictionary<Type, string> _manifests = types.ToDictionary(entry => entry.Value, entry => entry.Key);

    public override string Manifest(object o) => _manifests[o.GetType()];

    public override byte[] ToBinary(object obj) =>
        JsonSerializer.SerializeToUtf8Bytes(obj, obj.GetType(), StoredJson.Options);

    public override object FromBinary(byte[] bytes, string manifest)
    {
        if (!types.TryGetValue(manifest, out var type))
        {
            throw new SerializationException(
                $"'{manifest}' was written by a newer FleetControl. Install that version or a later one."
            );
        }

        return JsonSerializer.Deserialize(bytes, type, StoredJson.Options)!;
    }
}
