using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>
/// A piece of a YAML file that knows its line. Scalars stay text, so on, true, 31 and "31" keep their spelling.
/// </summary>
internal abstract record YamlNode(SourceLocation Location)
{
    /// <summary>What it says, without its location or layout. A profile's fingerprint is the hash of this.</summary>
    public abstract string ToCanonicalText();

    /// <summary>Whether the two differ at most in layout, and in the order and the case of their keys.</summary>
    public bool SaysSameAs(YamlNode other) =>
        (this, other) switch
        {
            (Scalar one, Scalar two) => one.IsNull == two.IsNull && (one.IsNull || one.Text == two.Text),
            (List one, List two) => one.Items.Length == two.Items.Length
                && one.Items.Zip(two.Items).All(pair => pair.First.SaysSameAs(pair.Second)),
            (Map one, Map two) => one.Entries.Length == two.Entries.Length
                && one.Entries.All(entry => two[entry.Key.Text]?.SaysSameAs(entry.Value) == true),
            _ => false,
        };

    /// <summary>The items of a list. Anything else counts as a list of one.</summary>
    public ImmutableArray<YamlNode> AsItems() => this is List list ? list.Items : [this];

    /// <summary>A single value.</summary>
    /// <param name="IsNull">Left empty, or written as null or ~.</param>
    internal sealed record Scalar(SourceLocation Location, string Text, bool IsNull = false) : YamlNode(Location)
    {
        /// <summary>All that stood between its quotes, untrimmed. Null if it had none.</summary>
        public string? QuotedText { get; init; }

        public SourceText ToSourceText() => new(Text, Location);

        public override string ToCanonicalText() => $"{Text.Length}:{Text}";
    }

    /// <summary>A sequence of nodes.</summary>
    internal sealed record List(SourceLocation Location, ImmutableArray<YamlNode> Items) : YamlNode(Location)
    {
        public override string ToCanonicalText()
        {
            var items = Items.Select(item => item.ToCanonicalText());
            return "[" + string.Concat(items) + "]";
        }
    }

    /// <summary>A block of <c>key: value</c> entries, in the order of the file.</summary>
    internal sealed record Map(SourceLocation Location, ImmutableArray<YamlEntry> Entries) : YamlNode(Location)
    {
        public YamlNode? this[string key] =>
            Entries.FirstOrDefault(entry => entry.Key.Text.Equals(key, StringComparison.OrdinalIgnoreCase))?.Value;

        public override string ToCanonicalText()
        {
            var entries = Entries.Select(entry => entry.Key.ToCanonicalText() + entry.Value.ToCanonicalText());
            return "{" + string.Concat(entries) + "}";
        }
    }
}

/// <summary>One <c>key: value</c> of a <see cref="YamlNode.Map"/>.</summary>
internal sealed record YamlEntry(YamlNode.Scalar Key, YamlNode Value);
