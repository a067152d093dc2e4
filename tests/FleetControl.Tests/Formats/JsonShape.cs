using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using FleetControl.Storage;

namespace FleetControl.Tests.Formats;

/// <summary>A place in a message's JSON.</summary>
/// <param name="Path">As in <c>run.v1.devices[].state</c>. A dictionary's values are <c>*</c>.</param>
/// <param name="Property">Null for a whole message and for the items of a collection.</param>
/// <param name="Samples">What the pins hold at this place.</param>
internal sealed record JsonPlace(string Path, Type Type, JsonPropertyInfo? Property, List<JsonNode> Samples);

/// <summary>Walks the types of all manifests as the serializers see them, alongside their pins.</summary>
internal static class JsonShape
{
    public static JsonSerializerOptions Options { get; } =
        new(StoredJson.Options)
        {
            TypeInfoResolver = StoredJson.Options.TypeInfoResolver ?? new DefaultJsonTypeInfoResolver(),
        };

    public static List<JsonPlace> FindAllPlaces()
    {
        var places = new List<JsonPlace>();
        foreach (var format in MessageFormat.All)
        {
            var pinFiles = format.PinFiles.ToLookup(MessageFormat.ManifestOf);
            foreach (var (manifest, type) in format.TypesByManifest)
            {
                var samples = pinFiles[manifest].Select(Pins.Read).ToList();
                Visit(new JsonPlace($"{format.Name}/{manifest}", type, null, samples), [], places);
            }
        }

        return places;
    }

    private static void Visit(JsonPlace place, ImmutableHashSet<Type> ancestors, List<JsonPlace> places)
    {
        places.Add(place);
        if (ancestors.Contains(place.Type))
        {
            return;
        }

        foreach (var child in FindChildren(place))
        {
            Visit(child, ancestors.Add(place.Type), places);
        }
    }

    private static IEnumerable<JsonPlace> FindChildren(JsonPlace parent)
    {
        // Found by its interface, as a dictionary with a converter of its own has no metadata.
        if (FindDictionaryInterface(parent.Type) is { GenericTypeArguments: [var keyType, var valueType] })
        {
            var entries = parent.Samples.SelectMany(sample => sample.AsObject()).ToList();
            yield return CreatePlace($"{parent.Path}.(key)", keyType, entries.Select(entry => (JsonNode)entry.Key));
            yield return CreatePlace($"{parent.Path}.*", valueType, entries.Select(entry => entry.Value));
            yield break;
        }

        var info = Options.GetTypeInfo(parent.Type);
        if (info.Kind == JsonTypeInfoKind.Enumerable)
        {
            var items = parent.Samples.SelectMany(sample => sample.AsArray());
            yield return CreatePlace($"{parent.Path}[]", info.ElementType!, items);
            yield break;
        }

        foreach (var property in info.Properties.Where(IsWritten))
        {
            var values = parent.Samples.Select(sample => sample[property.Name]);
            var place = CreatePlace($"{parent.Path}.{property.Name}", property.PropertyType, values);
            yield return place with
            {
                Property = property,
            };
        }
    }

    private static JsonPlace CreatePlace(string path, Type type, IEnumerable<JsonNode?> samples) =>
        new(path, Nullable.GetUnderlyingType(type) ?? type, null, [.. samples.OfType<JsonNode>()]);

    private static Type? FindDictionaryInterface(Type type) =>
        type.GetInterfaces()
            .Append(type)
            .FirstOrDefault(each =>
                each.IsGenericType && each.GetGenericTypeDefinition() == typeof(IReadOnlyDictionary<,>)
            );

    /// <summary>System.Text.Json leaves out a read-only property, unless it is a collection.</summary>
    private static bool IsWritten(JsonPropertyInfo property)
    {
        if (property.Get is null)
        {
            return false;
        }

        return property.Set is not null
            || Options.GetTypeInfo(property.PropertyType).Kind
                is JsonTypeInfoKind.Enumerable
                    or JsonTypeInfoKind.Dictionary;
    }
}
