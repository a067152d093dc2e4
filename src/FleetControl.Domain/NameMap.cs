using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace FleetControl.Domain;

/// <summary>
/// An immutable map from one device's setting names to values. With a few dozen entries at most, scanning one array is
/// several times faster than an <see cref="ImmutableDictionary{TKey, TValue}"/>, and the planner does little else.
/// </summary>
[JsonConverter(typeof(NameMapJsonConverterFactory))]
internal sealed class NameMap<T>(KeyValuePair<string, T>[] entries) : IReadOnlyDictionary<string, T>
{
    public static NameMap<T> Empty { get; } = new([]);

    public int Count => entries.Length;

    public IEnumerable<string> Keys => entries.Select(entry => entry.Key);

    public IEnumerable<T> Values => entries.Select(entry => entry.Value);

    public T this[string key]
    {
        get
        {
            if (!TryGetValue(key, out var value))
            {
                throw new KeyNotFoundException(key);
            }

            return value;
        }
    }

    public bool ContainsKey(string key) => IndexOf(key) >= 0;

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out T value)
    {
        var index = IndexOf(key);
        if (index < 0)
        {
            value = default;
            return false;
        }

        value = entries[index].Value;
        return true;
    }

    public T? GetValueOrDefault(string key) => TryGetValue(key, out var value) ? value : default;

    public NameMap<T> SetItem(string key, T value)
    {
        var index = IndexOf(key);
        if (index < 0)
        {
            index = entries.Length;
        }

        var copy = new KeyValuePair<string, T>[Math.Max(entries.Length, index + 1)];
        entries.CopyTo(copy.AsSpan());
        copy[index] = KeyValuePair.Create(key, value);
        return new NameMap<T>(copy);
    }

    public NameMap<T> Remove(string key)
    {
        var index = IndexOf(key);
        if (index < 0)
        {
            return this;
        }

        return new NameMap<T>([.. entries.AsSpan(0, index), .. entries.AsSpan(index + 1)]);
    }

    /// <summary>A struct enumerator, so that <c>foreach</c> allocates nothing.</summary>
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

/// <summary>Creates a <see cref="NameMap{T}"/> from a sequence.</summary>
internal static class NameMapExtensions
{
    /// <summary>The keys must differ.</summary>
    public static NameMap<T> ToNameMap<T>(this IEnumerable<KeyValuePair<string, T>> entries) => new([.. entries]);
}
