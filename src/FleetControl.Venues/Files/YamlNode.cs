using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>A piece of a YAML file that knows its line. Scalars stay text, so on, true, 31 and "31" keep their spelling.</summary>
internal abstract record YamlNode(SourceLocation Place)
{
    /// <summary>What it says, without where it stands.</summary>
    public string Content() =>
        this switch
        {
            Scalar scalar => $"{scalar.Text.Length}:{scalar.Text}",
            List list => $"[{string.Concat(list.Items.Select(item => item.Content()))}]",
            _ =>
                $"{{{string.Concat(((Map)this).Entries.Select(entry => entry.Key.Content() + entry.Value.Content()))}}}",
        };

    /// <param name="IsNull">Left empty, or written as null or ~.</param>
    internal sealed record Scalar(SourceLocation Place, string Text, bool IsNull = false) : YamlNode(Place)
    {
        public SourceText Typed => new(Text, Place);
    }

    internal sealed record List(SourceLocation Place, ImmutableArray<YamlNode> Items) : YamlNode(Place);

    internal sealed record Map(SourceLocation Place, ImmutableArray<(Scalar Key, YamlNode Value)> Entries)
        : YamlNode(Place)
    {
        public YamlNode? this[string key] =>
            Entries.FirstOrDefault(entry => entry.Key.Text.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;
    }
}
