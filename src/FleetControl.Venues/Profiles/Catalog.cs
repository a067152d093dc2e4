using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>The models that a venue can use: the built-in ones, and those of its profiles folder.</summary>
internal sealed class Catalog
{
    public const string Folder = "profiles";

    private static readonly Lazy<Catalog> LazyBuiltIn = new(LoadBuiltIn);

    // A profile that has problems is listed with no value, so that the devices that use it are not blamed as well.
    private readonly ImmutableDictionary<string, (YamlNode.Map Source, Profile? Profile)> _models;

    private Catalog(ImmutableDictionary<string, (YamlNode.Map, Profile?)> models) => _models = models;

    public static Catalog BuiltIn => LazyBuiltIn.Value;

    public IEnumerable<Profile> Profiles =>
        _models
            .Values.Select(model => model.Profile)
            .OfType<Profile>()
            .OrderBy(profile => profile.Model, StringComparer.Ordinal);

    public static Catalog Of(string venueFolder, Problems problems)
    {
        var folder = Path.Combine(venueFolder, Folder);
        var files = Directory.Exists(folder)
            ? Directory.GetFiles(folder).Where(VenueFiles.IsYaml).Order(StringComparer.Ordinal).ToList()
            : [];
        return BuiltIn.With(
            files
                .Select(path => YamlFile.Read(path, $"{Folder}/{Path.GetFileName(path)}", problems))
                .OfType<YamlNode>(),
            problems
        );
    }

    public Profile? Find(SourceText model, Problems problems)
    {
        if (_models.TryGetValue(model.Text.Replace(' ', '-'), out var found))
        {
            return found.Profile;
        }

        problems.Add(model.Location, Unknown(model.Text));
        return null;
    }

    private static Catalog LoadBuiltIn()
    {
        var problems = new Problems();
        var sources = EmbeddedFiles
            .In(Folder)
            .Select(file => YamlFile.Parse(file.Text, $"built-in {file.Name}", problems))
            .OfType<YamlNode>();
        var catalog = new Catalog(
            ImmutableDictionary.Create<string, (YamlNode.Map, Profile?)>(StringComparer.OrdinalIgnoreCase)
        ).With(sources, problems);
        return problems.Count == 0 ? catalog : throw new InvalidOperationException(string.Join('\n', problems.All));
    }

    /// <summary>Blocks merge key by key. The list of a setting's values is replaced whole, so that it can be narrowed.</summary>
    private static YamlNode Merge(YamlNode? basis, YamlNode over, int depth)
    {
        if (basis is not YamlNode.Map below || over is not YamlNode.Map above || depth == 3)
        {
            return over;
        }

        var changed = below.Entries.Select(entry =>
            above[entry.Key.Text] is { } value ? (entry.Key, Merge(entry.Value, value, depth + 1)) : entry
        );
        return above with { Entries = [.. changed, .. above.Entries.Where(entry => below[entry.Key.Text] is null)] };
    }

    private static string? Text(YamlNode.Map source, string key) =>
        source[key] is YamlNode.Scalar { IsNull: false } scalar ? scalar.Text : null;

    private string Unknown(string model) =>
        $"The model {Wording.Quote(model)} is not known. {Wording.Suggest(model, _models.Keys.Order(StringComparer.Ordinal), "For a network projector of another make, write pjlink.")}";

    private Catalog With(IEnumerable<YamlNode> sources, Problems problems)
    {
        var waiting = new OrderedDictionary<string, YamlNode.Map>(StringComparer.OrdinalIgnoreCase);
        foreach (var source in sources)
        {
            if (source is not YamlNode.Map map || Text(map, "model") is not { } model)
            {
                problems.Add(
                    source.Place,
                    "'model' is missing. Begin the profile with a line such as 'model: my-projector'."
                );
            }
            else if (!waiting.TryAdd(model, map))
            {
                problems.Add(
                    map["model"]!.Place,
                    $"The model {Wording.Quote(model)} is already defined in {waiting[model].Place.File}. Keep one of the two."
                );
            }
        }

        var catalog = this;
        while (waiting.Count > 0)
        {
            // A profile is read after the one it extends. In a circle there is none to start with, and the first is reported.
            var ready = waiting.Where(entry =>
                Text(entry.Value, "extends") is not { } parent
                || !waiting.ContainsKey(parent)
                || waiting.Comparer.Equals(parent, entry.Key)
            );
            var (model, source) = ready.DefaultIfEmpty(waiting.GetAt(0)).First();
            waiting.Remove(model);
            catalog = catalog.With(model, source, problems);
        }

        return catalog;
    }

    private Catalog With(string model, YamlNode.Map source, Problems problems)
    {
        var before = problems.Count;
        var parent = Text(source, "extends");
        Profile? extended = null;
        if (parent is not null && _models.TryGetValue(parent, out var basis))
        {
            (source, extended) = ((YamlNode.Map)Merge(basis.Source, source, 0), basis.Profile);
        }
        else if (parent is not null)
        {
            problems.Add(source["extends"]!.Place, Unknown(parent));
        }

        var profile = parent is not null && extended is null ? null : ProfileReader.Read(source, extended, problems);
        return new Catalog(_models.SetItem(model, (source, problems.Count == before ? profile : null)));
    }
}
