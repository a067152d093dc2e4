using FleetControl.Domain;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>Reads the names by which one entry of a profile refers to another, and reports unknown ones.</summary>
/// <param name="ownFile">
/// The profile's own file. Only its references are checked: what it has inherited may refer to entries that it has
/// taken away, to no effect.
/// </param>
internal sealed class ReferenceReader(string ownFile, List<YamlEntry> settingEntries, Problems problems)
{
    public IEnumerable<string> SettingNames => settingEntries.Select(entry => entry.Key.Text);

    /// <summary>The values of the setting <c>input</c>.</summary>
    public IEnumerable<string> InputNames
    {
        get
        {
            var input = settingEntries.Find(entry => entry.Key.Text == Names.Input);
            if (input?.Value is not YamlNode.Map block || block["values"] is not YamlNode.Map values)
            {
                return [];
            }

            return values.Entries.Select(entry => entry.Key.Text);
        }
    }

    /// <param name="kind">What is referred to, for messages: "setting".</param>
    /// <returns>The name in lower case, whether or not it is known.</returns>
    public string Read(SourceText name, string kind, IEnumerable<string> knownNames)
    {
        var isOwn = name.Location!.File == ownFile;
        if (isOwn && !knownNames.Contains(name.Text, StringComparer.OrdinalIgnoreCase))
        {
            var advice = Wording.Suggest(name.Text, knownNames);
            problems.Add(name.Location, $"There is no {kind} {Wording.Quote(name.Text)} here. {advice}");
        }

        return name.Text.ToLowerInvariant();
    }

    public ImmutableArray<string> ReadAll(ImmutableArray<SourceText> names, string kind, IEnumerable<string> knownNames)
    {
        var lowerCaseNames = ImmutableArray.CreateBuilder<string>();
        foreach (var name in names)
        {
            lowerCaseNames.Add(Read(name, kind, knownNames));
        }

        return lowerCaseNames.ToImmutable();
    }
}
