namespace FleetControl.Venues.Files;

/// <summary>A piece of a YAML file that knows its line. Scalars stay text, so on, true, 31 and "31" keep their spelling.</summary>
internal abstract record Node(Place Place)
{
    /// <param name="IsNull">Left empty, or written as null or ~.</param>
    internal sealed record Scalar(Place Place, string Text, bool IsNull = false) : Node(Place)
    {
        public Typed Typed => new(Text, Place);
    }

    internal sealed record List(Place Place, ImmutableArray<Node> Items) : Node(Place);

    internal sealed record Map(Place Place, ImmutableArray<(Scalar Key, Node Value)> Entries) : Node(Place)
    {
        public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;
    }
}
