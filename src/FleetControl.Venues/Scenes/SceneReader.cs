using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Scenes;

/// <summary>Reads scenes.yaml.</summary>
internal sealed class SceneReader(Fleet fleet, Problems problems)
{
    private const int MaxNameLength = 64;

    private static readonly TimeSpan MinRevealTimeout = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan DefaultRevealTimeout = TimeSpan.FromMinutes(2);

    /// <summary>The values of <c>reveal</c>: whether each shutter opens on its own, or waits for the others.</summary>
    private enum RevealMode
    {
        Separately,
        Together,
    }

    /// <summary>A name ends up in web addresses and show-control cues.</summary>
    /// <param name="description">What has the name, for messages: "a scene".</param>
    public static void CheckName(SourceText name, string description, Problems problems)
    {
        var isEmptyOrOnlyDots = name.Text.Trim('.').Length == 0;
        var hasForbiddenCharacter = name.Text.Any(character => char.IsControl(character) || character is '/' or '\\');
        if (name.Text.Length > MaxNameLength || isEmptyOrOnlyDots || hasForbiddenCharacter)
        {
            problems.Add(
                name.Location,
                $"{Wording.Quote(name.Text)} cannot be the name of {description}. "
                    + $"Use 1 to {MaxNameLength} characters, and no slash."
            );
        }
    }

    public static Selection ReadSelection(YamlFields fields, Fleet fleet) =>
        new(ReadSelectors(fields, "select", fleet), ReadSelectors(fields, "except", fleet));

    public ImmutableArray<Scene> Read(YamlNode? root)
    {
        var scenes = ImmutableArray.CreateBuilder<Scene>();
        foreach (var (name, block) in YamlFields.ReadEntries(root, "the scenes", problems))
        {
            scenes.Add(ReadScene(name, block));
        }

        return scenes.ToImmutable();
    }

    /// <summary>Reads the block <c>set</c> of a target or a step.</summary>
    public ImmutableArray<Assignment> ReadAssignments(YamlFields fields)
    {
        var assignments = ImmutableArray.CreateBuilder<Assignment>();
        foreach (var (name, node) in ReadSettings(fields, "set"))
        {
            // A value that is left out is a slip. One that is written as null is meant.
            if (node is YamlNode.Scalar { IsNull: true, Text: "" })
            {
                problems.Add(
                    name.Location,
                    $"{Wording.Quote(name.Text)} has no value. "
                        + "Write it as 'setting: value', with a space after the colon."
                );
            }
            else if (node is YamlNode.Scalar { IsNull: true })
            {
                assignments.Add(new Assignment(name.ToSourceText(), Value: null));
            }
            else if (fields.ReadScalar(node, name.Text) is { } value)
            {
                assignments.Add(new Assignment(name.ToSourceText(), value));
            }
        }

        return assignments.ToImmutable();
    }

    /// <summary>Reads settings that are a block, or words such as <c>power off</c>, or a list of either.</summary>
    public ImmutableArray<YamlEntry> ReadSettings(YamlFields fields, string key)
    {
        if (fields[key] is YamlNode.List { Items.IsEmpty: true })
        {
            return fields.ReadEntries(key);
        }

        var isList = fields[key] is YamlNode.List;
        var entries = fields.GetItems(key).SelectMany(item => ReadSettingsItem(item, key)).ToList();
        var repeated = entries.GroupBy(entry => Spelling.KeyOf(entry.Key.Text)).Where(same => same.Count() > 1);
        if (isList && repeated.FirstOrDefault()?.Last().Key is { } name)
        {
            problems.Add(name.Location, $"{Wording.Quote(name.Text)} is given twice. Keep one of the two.");
        }

        return [.. entries];
    }

    private IEnumerable<YamlEntry> ReadSettingsItem(YamlNode item, string key)
    {
        if (item is not YamlNode.Scalar words)
        {
            return YamlFields.ReadEntries(item, $"'{key}'", problems);
        }

        return new SettingPhrase(fleet, problems)
            .Read(words.ToSourceText())
            .Select(setting => new YamlEntry(words with { Text = setting.Key }, words with { Text = setting.Value }));
    }

    private static ImmutableArray<SourceText> ReadSelectors(YamlFields fields, string key, Fleet fleet)
    {
        var selectors = ImmutableArray.CreateBuilder<SourceText>();
        foreach (var source in fields.ReadTexts(key))
        {
            foreach (var selector in fleet.SplitSelectors(source.Text))
            {
                selectors.Add(source with { Text = selector });
            }
        }

        return selectors.ToImmutable();
    }

    private Scene ReadScene(YamlNode.Scalar name, YamlNode node)
    {
        CheckName(name.ToSourceText(), "a scene", problems);
        var fields = new YamlFields(node, "a scene", problems, "description", "reveal", "reveal-within", "targets");
        fields.Require("targets", example: "[ { select: all, set: { power: on } } ]");

        var targets = ReadTargets(fields);
        var parts = new ChangeRequestBuilder(fleet, problems).BuildParts(targets);
        var revealTimeout = fields.ReadDuration("reveal-within", MinRevealTimeout) ?? DefaultRevealTimeout;
        if (fields.ReadEnum<RevealMode>("reveal") == RevealMode.Together)
        {
            parts = [.. parts.Select(part => part with { RevealWithin = revealTimeout })];
        }

        var description = fields.ReadText("description")?.Text;
        var request = new ChangeRequest($"recall {name.Text}", parts) { Scene = name.Text };
        return new Scene(name.Text, description, request);
    }

    private ImmutableArray<Target> ReadTargets(YamlFields sceneFields)
    {
        var targets = ImmutableArray.CreateBuilder<Target>();
        foreach (var item in sceneFields.GetItems("targets"))
        {
            if (ReadTarget(item) is { } target)
            {
                targets.Add(target);
            }
        }

        return targets.ToImmutable();
    }

    /// <returns>Null if it has no <c>select</c>. Its other keys are checked all the same.</returns>
    private Target? ReadTarget(YamlNode node)
    {
        var fields = new YamlFields(node, "a target", problems, "select", "except", "set", "delay");
        fields.Require("select", example: "all");
        fields.Require("set", example: "{ power: on }");
        var selection = ReadSelection(fields, fleet);
        var assignments = ReadAssignments(fields);
        var delay = fields.ReadDuration("delay") ?? TimeSpan.Zero;
        return fields.Has("select") ? new Target(selection, assignments, delay) : null;
    }
}
