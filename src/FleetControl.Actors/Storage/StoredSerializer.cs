using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Akka.Actor;
using Akka.Serialization;

namespace FleetControl.Actors.Storage;

/// <summary>JSON under stable, versioned manifests. No type name reaches the disk.</summary>
internal sealed class StoredSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly Dictionary<string, Type> Types = new()
    {
        ["change-accepted.v1"] = typeof(ChangeAccepted),
        ["ledger.v1"] = typeof(LedgerSnapshot),
        ["intent-stored.v1"] = typeof(IntentStored),
        ["agenda-moved.v1"] = typeof(AgendaMoved),
        ["agenda.v1"] = typeof(AgendaSnapshot),
        ["alerts-moved.v1"] = typeof(AlertsMoved),
        ["alert-book.v1"] = typeof(AlertBookSnapshot),
    };

    private static readonly Dictionary<Type, string> Manifests = Types.ToDictionary(entry => entry.Value, entry => entry.Key);

    public static JsonSerializerOptions Json { get; } = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public override int Identifier => 7301;

    public override string Manifest(object o) => Manifests[o.GetType()];

    public override byte[] ToBinary(object obj) => JsonSerializer.SerializeToUtf8Bytes(obj, obj.GetType(), Json);

    public override object FromBinary(byte[] bytes, string manifest) => Types.TryGetValue(manifest, out var type)
        ? JsonSerializer.Deserialize(bytes, type, Json)!
        : throw new SerializationException($"The journal holds '{manifest}', which a newer FleetControl wrote. Install that version or a later one.");
}
