namespace FleetControl.Venues.Files;

/// <summary>A piece of a YAML file that knows its line. Scalars stay text, so on, true, 31 and "31" keep their spelling.</summary>
internal abstract record Node(Place Place)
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
    internal sealed record Scalar(Place Place, string Text, bool IsNull = false) : Node(Place)
    {
        public Typed Typed => new(Text, Place);
    }

    internal sealed record List(Place Place, ImmutableArray<Node> Items) : Node(Place);

    internal sealed record Map(Place Place, ImmutableArray<(Scalar Key, Node Value)> Entries) : Node(Place)
    {
        public Node? this[string key] =>
            Entries.FirstOrDefault(entry => entry.Key.Text.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;
    }
}
