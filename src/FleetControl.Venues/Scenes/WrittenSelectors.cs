using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Scenes;

/// <summary>Finds the selectors in the scenes and jobs of a correct venue, which keeps only their devices.</summary>
internal static class WrittenSelectors
{
    public static List<SourceText> Read(string folder, Fleet fleet)
    {
        var blocks = ReadBlocks(folder, VenueFiles.ScenesFileNames)
            .Concat(ReadBlocks(folder, VenueFiles.JobsFileNames));
        var texts = blocks
            .SelectMany(block => GetItems(block, "targets", "steps").Prepend(block))
            .SelectMany(block => GetItems(block, "select", "except"))
            .OfType<YamlNode.Scalar>()
            .Select(scalar => scalar.ToSourceText());
        return
        [
            .. texts.SelectMany(text => fleet.SplitSelectors(text.Text), (text, part) => text with { Text = part }),
        ];
    }

    private static IEnumerable<YamlNode> ReadBlocks(string folder, string[] fileNames)
    {
        var problems = new Problems();
        if (VenueFiles.Find(folder, fileNames, problems) is not { } fileName)
        {
            yield break;
        }

        var root = YamlFile.Read(Path.Combine(folder, fileName), fileName, problems);
        foreach (var (_, block) in YamlFields.ReadEntries(root, fileName, problems))
        {
            yield return block;
        }
    }

    private static IEnumerable<YamlNode> GetItems(YamlNode block, params string[] keys)
    {
        if (block is not YamlNode.Map map)
        {
            return [];
        }

        return map
            .Entries.Where(entry => keys.Contains(entry.Key.Text, StringComparer.OrdinalIgnoreCase))
            .SelectMany(entry => entry.Value.AsItems());
    }
}
