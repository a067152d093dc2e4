using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>Collects the profile files of one folder, one for each model, and puts them in the order to read.</summary>
internal sealed class ProfileSources(Problems problems)
{
    private readonly OrderedDictionary<string, ProfileSource> _sourcesByModel = new(StringComparer.OrdinalIgnoreCase);

    public void Add(YamlNode root)
    {
        if (root is not YamlNode.Map yaml || GetText(yaml, "model") is not { } model)
        {
            problems.Add(
                root.Location,
                "'model' is missing. Begin the profile with a line such as 'model: my-projector'."
            );
            return;
        }

        if (_sourcesByModel.TryGetValue(model, out var earlier))
        {
            problems.Add(
                yaml["model"]!.Location,
                $"The model {Wording.Quote(model)} is already defined in {earlier.Yaml.Location.File}. "
                    + "Keep one of the two."
            );
            return;
        }

        _sourcesByModel.Add(model, new ProfileSource(model, GetText(yaml, "extends"), yaml));
    }

    /// <summary>Each profile comes after the one it extends.</summary>
    public List<ProfileSource> SortParentsFirst()
    {
        var waiting = new OrderedDictionary<string, ProfileSource>(_sourcesByModel, StringComparer.OrdinalIgnoreCase);
        var sorted = new List<ProfileSource>();
        while (waiting.Count > 0)
        {
            // In a circle there is none to start with. The first is taken, and is then reported for its parent.
            var next = waiting.Values.FirstOrDefault(IsReady) ?? waiting.Values.First();
            waiting.Remove(next.Model);
            sorted.Add(next);
        }

        return sorted;

        bool IsReady(ProfileSource source)
        {
            if (source.ParentModel is not { } parentModel)
            {
                return true;
            }

            var extendsBuiltInOfSameName = parentModel.Equals(source.Model, StringComparison.OrdinalIgnoreCase);
            return extendsBuiltInOfSameName || !waiting.ContainsKey(parentModel);
        }
    }

    private static string? GetText(YamlNode.Map yaml, string key) =>
        yaml[key] is YamlNode.Scalar { IsNull: false } scalar ? scalar.Text : null;
}

/// <summary>The YAML of one profile file.</summary>
/// <param name="ParentModel">The model that it extends, if any.</param>
internal sealed record ProfileSource(string Model, string? ParentModel, YamlNode.Map Yaml);
