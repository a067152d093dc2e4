using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>The models that a venue can use: the built-in ones, and those of its profiles folder.</summary>
internal sealed class ProfileCatalog
{
    public const string Folder = "profiles";

    /// <summary>
    /// The levels that merge key by key: the profile, its <c>settings</c>, and one setting. The list of a setting's
    /// values is replaced whole, so that it can be narrowed.
    /// </summary>
    private const int MergedLevels = 3;

    private static readonly Lazy<ProfileCatalog> LazyBuiltIn = new(LoadBuiltIn);

    private readonly ImmutableDictionary<string, Entry> _entriesByModel;

    private readonly Lazy<ModelSpellings> _spellings;

    private ProfileCatalog(ImmutableDictionary<string, Entry> entriesByModel)
    {
        _entriesByModel = entriesByModel;
        _spellings = new Lazy<ModelSpellings>(() => new ModelSpellings([.. Profiles]));
    }

    public static ProfileCatalog BuiltIn => LazyBuiltIn.Value;

    public IEnumerable<Profile> Profiles =>
        _entriesByModel
            .Values.Select(entry => entry.Profile)
            .OfType<Profile>()
            .OrderBy(profile => profile.Model, StringComparer.Ordinal);

    /// <summary>Reads a venue's own profiles, on top of the built-in ones.</summary>
    public static ProfileCatalog Load(string venueFolder, Problems problems)
    {
        var folder = Path.Combine(venueFolder, Folder);
        if (!Directory.Exists(folder))
        {
            return BuiltIn;
        }

        var sources = new ProfileSources(problems);
        foreach (var path in Directory.GetFiles(folder).Where(VenueFiles.IsYaml).Order(StringComparer.Ordinal))
        {
            if (YamlFile.Read(path, $"{Folder}/{Path.GetFileName(path)}", problems) is { } root)
            {
                sources.Add(root);
            }
        }

        return BuiltIn.WithProfiles(sources, problems);
    }

    /// <returns>Null if the model is unknown, which is reported, or if its profile has problems of its own.</returns>
    public Profile? Find(SourceText model, Problems problems)
    {
        if (_entriesByModel.TryGetValue(model.Text.Replace(' ', '-'), out var entry))
        {
            return entry.Profile;
        }

        if (FindProduct(model.Text) is { } covering)
        {
            return covering;
        }

        problems.Add(model.Location, DescribeUnknownModel(model.Text));
        return null;
    }

    private static ProfileCatalog LoadBuiltIn()
    {
        var problems = new Problems();
        var sources = new ProfileSources(problems);
        foreach (var (name, text) in EmbeddedFiles.ReadFolder(Folder))
        {
            if (YamlFile.Parse(text, $"built-in {name}", problems) is { } root)
            {
                sources.Add(root);
            }
        }

        var empty = new ProfileCatalog(ImmutableDictionary.Create<string, Entry>(StringComparer.OrdinalIgnoreCase));
        var catalog = empty.WithProfiles(sources, problems);
        if (problems.Count > 0)
        {
            throw new InvalidOperationException(string.Join('\n', problems.All));
        }

        return catalog;
    }

    private static YamlNode.Map Merge(YamlNode.Map inherited, YamlNode.Map own, int level)
    {
        var inheritedEntries = inherited.Entries.Select(entry => MergeEntry(entry, own[entry.Key.Text], level));
        var newEntries = own.Entries.Where(entry => inherited[entry.Key.Text] is null);
        return own with { Entries = [.. inheritedEntries, .. newEntries] };
    }

    private static YamlEntry MergeEntry(YamlEntry inherited, YamlNode? ownValue, int level)
    {
        if (ownValue is null)
        {
            return inherited;
        }

        if (level < MergedLevels && inherited.Value is YamlNode.Map inheritedMap && ownValue is YamlNode.Map ownMap)
        {
            return inherited with { Value = Merge(inheritedMap, ownMap, level + 1) };
        }

        return inherited with
        {
            Value = ownValue,
        };
    }

    /// <summary>The profile for a product's name, such as PT-RZ970. A slip in a profile's name is not one.</summary>
    private Profile? FindProduct(string text)
    {
        var spellings = _spellings.Value;
        if (spellings.FindCovering(text) is not { } covering)
        {
            return null;
        }

        var make = covering.Model.Split('-')[0];
        return text.StartsWith($"{make}-", StringComparison.OrdinalIgnoreCase) ? null : spellings.Find(text);
    }

    private string DescribeUnknownModel(string model)
    {
        var advice = Wording.Suggest(
            model,
            _entriesByModel.Keys.Order(StringComparer.Ordinal),
            "For a network projector of another make, write pjlink."
        );
        return $"The model {Wording.Quote(model)} is not known. {advice}";
    }

    private ProfileCatalog WithProfiles(ProfileSources sources, Problems problems)
    {
        var catalog = this;
        foreach (var source in sources.SortParentsFirst())
        {
            var entry = catalog.ReadEntry(source, problems);
            catalog = new ProfileCatalog(catalog._entriesByModel.SetItem(source.Model, entry));
        }

        return catalog;
    }

    private Entry ReadEntry(ProfileSource source, Problems problems)
    {
        if (source.ParentModel is not { } parentModel)
        {
            return ReadProfile(source.Yaml, parent: null, problems);
        }

        if (!_entriesByModel.TryGetValue(parentModel, out var parent))
        {
            problems.Add(source.Yaml["extends"]!.Location, DescribeUnknownModel(parentModel));
            return new Entry(source.Yaml, Profile: null);
        }

        var merged = Merge(parent.Yaml, source.Yaml, level: 1);
        if (parent.Profile is null)
        {
            return new Entry(merged, Profile: null);
        }

        return ReadProfile(merged, parent.Profile, problems);
    }

    private static Entry ReadProfile(YamlNode.Map yaml, Profile? parent, Problems problems)
    {
        var problemCountBefore = problems.Count;
        var profile = ProfileReader.Read(yaml, parent, problems);
        var hasProblems = problems.Count > problemCountBefore;
        return new Entry(yaml, hasProblems ? null : profile);
    }

    /// <summary>A known model, with its YAML merged over that of the model it extends.</summary>
    /// <param name="Profile">
    /// Null if it has problems. The model is still listed, so that the devices that use it are not blamed as well.
    /// </param>
    private sealed record Entry(YamlNode.Map Yaml, Profile? Profile);
}
