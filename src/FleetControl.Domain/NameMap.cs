using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FleetControl.Domain;

/// <summary>
/// An immutable map from one device's setting names to values. With a few dozen entries at most, scanning one array is
/// several times faster than an <see cref="ImmutableDictionary{TKey, TValue}"/>, and the planner does little else.
/// </summary>
[JsonConverter(typeof(NameMaps.Converter))]
internal sealed class NameMap<T>(KeyValuePair<string, T>[] entries) : IReadOnlyDictionary<string, T>
{
    public static NameMap<T> Empty { get; } = new([]);

    public int Count => entries.Length;

    public IEnumerable<string> Keys => entries.Select(entry => entry.Key);

    public IEnumerable<T> Values => entries.Select(entry => entry.Value);

    public T this[string key] => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException(key);

    public bool ContainsKey(string key) => IndexOf(key) >= 0;

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out T value)
    {
        var index = IndexOf(key);
        value = index < 0 ? default : entries[index].Value;
        return index >= 0;
    }

    public T? GetValueOrDefault(string key) => TryGetValue(key, out var value) ? value : default;

    public NameMap<T> SetItem(string key, T value)
    {
        var index = IndexOf(key);
        var copy = new KeyValuePair<string, T>[index < 0 ? entries.Length + 1 : entries.Length];
        entries.CopyTo(copy.AsSpan());
        copy[index < 0 ? entries.Length : index] = KeyValuePair.Create(key, value);
        return new NameMap<T>(copy);
    }

    public NameMap<T> Remove(string key) =>
        IndexOf(key) is >= 0 and var index
            ? new NameMap<T>([.. entries.AsSpan(0, index), .. entries.AsSpan(index + 1)])
            : this;

    public ImmutableArray<KeyValuePair<string, T>>.Enumerator GetEnumerator() =>
        ImmutableCollectionsMarshal.AsImmutableArray(entries).GetEnumerator();

    IEnumerator<KeyValuePair<string, T>> IEnumerable<KeyValuePair<string, T>>.GetEnumerator() =>
        entries.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => entries.GetEnumerator();

    private int IndexOf(string key)
    {
        var all = entries;
        for (var index = 0; index < all.Length; index++)
        {
            if (all[index].Key.Length == key.Length && all[index].Key == key)
            {
                return index;
            }
        }

        return -1;
    }
}

internal static class NameMaps
{
    /// <summary>The keys must differ.</summary>
    public static NameMap<T> ToNameMap<T>(this IEnumerable<KeyValuePair<string, T>> entries) => new([.. entries]);

    internal sealed class Converter : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) => true;

        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            (JsonConverter)Activator.CreateInstance(typeof(Of<>).MakeGenericType(typeToConvert.GenericTypeArguments))!;

        private sealed class Of<T> : JsonConverter<NameMap<T>>
        {
            public override NameMap<T> Read(
                ref Utf8JsonReader reader,
                Type typeToConvert,
                JsonSerializerOptions options
            ) => JsonSerializer.Deserialize<Dictionary<string, T>>(ref reader, options)!.ToNameMap();

            public override void Write(Utf8JsonWriter writer, NameMap<T> value, JsonSerializerOptions options) =>
                JsonSerializer.Serialize(writer, value.ToDictionary(), options);
        }
    }
}
