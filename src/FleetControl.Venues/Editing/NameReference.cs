using FleetControl.Venues.Files;

namespace FleetControl.Venues.Editing;

/// <summary>An entry that names a scene or a job, such as <c>recall: show</c>, at any depth of a block.</summary>
internal sealed record NameReference(string Key, string Name)
{
    public bool IsIn(YamlNode node) => !Replace(node, YamlJson.ToScalar("")).SaysSameAs(node);

    public YamlNode Replace(YamlNode node, YamlNode.Scalar newName) =>
        node switch
        {
            YamlNode.Map map => map with { Entries = [.. map.Entries.Select(entry => Replace(entry, newName))] },
            YamlNode.List list => list with { Items = [.. list.Items.Select(item => Replace(item, newName))] },
            _ => node,
        };

    private YamlEntry Replace(YamlEntry entry, YamlNode.Scalar newName)
    {
        var namesIt =
            entry.Key.Text.Equals(Key, StringComparison.OrdinalIgnoreCase)
            && entry.Value is YamlNode.Scalar name
            && name.Text.Equals(Name, StringComparison.OrdinalIgnoreCase);
        return entry with { Value = namesIt ? newName : Replace(entry.Value, newName) };
    }
}
