using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>Reads the keys that only a protocol family knows the meaning of.</summary>
internal sealed class OptionReader(IProtocol family, Problems problems)
{
    /// <summary>Reads those of the keys that hold one text.</summary>
    public ImmutableDictionary<string, string> ReadTexts(YamlFields fields, ImmutableArray<string> keys)
    {
        var options = ImmutableDictionary.CreateBuilder<string, string>();
        foreach (var key in keys.Except(family.ListOptions))
        {
            if (fields.ReadText(key) is { } value)
            {
                options.Add(key, value.Text);
            }
        }

        return options.ToImmutable();
    }

    /// <summary>Reads those of the keys that may hold several.</summary>
    public OptionLists ReadLists(YamlFields fields, ImmutableArray<string> keys)
    {
        var givenKeys = keys.Intersect(family.ListOptions).Where(fields.Has).ToList();
        if (givenKeys.Count == 0)
        {
            return OptionLists.Empty;
        }

        return new OptionLists(givenKeys.ToImmutableDictionary(key => key, key => ReadRows(fields, key)));
    }

    private ImmutableArray<OptionRow> ReadRows(YamlFields fields, string key)
    {
        var rows = ImmutableArray.CreateBuilder<OptionRow>();
        foreach (var item in fields.GetItems(key))
        {
            if (item is YamlNode.Map block)
            {
                rows.AddRange(ReadBlock(fields, key, block));
            }
            else if (fields.ReadScalar(item, key) is { } text)
            {
                rows.Add(new OptionRow(text.Text));
            }
        }

        return rows.ToImmutable();
    }

    private List<OptionRow> ReadBlock(YamlFields fields, string key, YamlNode.Map block)
    {
        if (block.Entries.IsEmpty)
        {
            problems.Add(block.Location, $"YAML reads {{}} as an empty block. Put it in quotes: {key}: \"{{}}\".");
        }

        var rows = new List<OptionRow>();
        foreach (var (text, node) in block.Entries)
        {
            if (fields.ReadScalar(node, text.Text) is { } meaning)
            {
                rows.Add(new OptionRow(text.Text, meaning.Text));
            }
        }

        return rows;
    }
}
