namespace FleetControl.Domain.Profiles;

/// <summary>The keys of a protocol family that hold several texts, each in the order of its file.</summary>
internal sealed class OptionLists(ImmutableDictionary<string, ImmutableArray<OptionRow>> rowsByKey)
{
    public static OptionLists Empty { get; } = new(ImmutableDictionary<string, ImmutableArray<OptionRow>>.Empty);

    /// <summary>The rows of all keys together.</summary>
    public int RowCount => rowsByKey.Values.Sum(rows => rows.Length);

    /// <summary>Empty if the key is absent.</summary>
    public ImmutableArray<OptionRow> this[string key] => rowsByKey.GetValueOrDefault(key, []);
}

/// <summary>One item of a list, or one <c>text: meaning</c> of a block.</summary>
/// <param name="Meaning">Null for the item of a list.</param>
internal sealed record OptionRow(string Text, string? Meaning = null);
