using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Scenes;

/// <summary>Reads scenes.yaml.</summary>
internal sealed class SceneReader(Fleet fleet, Problems problems)
{
    private static readonly TimeSpan DefaultRevealWithin = TimeSpan.FromMinutes(2);

    private enum Reveal
    {
        Separately,
        Together,
    }

    /// <summary>A name ends up in web addresses and show-control cues.</summary>
    public static void CheckName(SourceText name, string what, Problems problems)
    {
        if (
            name.Text.Length is 0 or > 64
            || name.Text.Trim('.').Length == 0
            || name.Text.Any(c => char.IsControl(c) || c is '/' or '\\')
        )
        {
            problems.Add(
                name.Location,
                $"{Wording.Quote(name.Text)} cannot be the name of {what}. Use 1 to 64 characters, and no slash."
            );
        }
    }

    public static Selection ReadSelection(Fields fields) =>
        new(Selectors(fields, "select"), Selectors(fields, "except"));

    public ImmutableArray<Scene> Read(YamlNode? root) =>
        [.. Fields.Entries(root, "the scenes", problems).Select(entry => ReadScene(entry.Key, entry.Value))];

    public ImmutableArray<Assignment> ReadAssignments(Fields fields, string key)
    {
        var assignments = ImmutableArray.CreateBuilder<Assignment>();
        foreach (var (name, value) in fields.Entries(key))
        {
            if (value is YamlNode.Scalar { IsNull: true, Text: "" })
            {
                problems.Add(
                    name.Place,
                    $"{Wording.Quote(name.Text)} has no value. Write it as 'setting: value', with a space after the colon."
                );
            }
            else if (fields.Single(value, name.Text) is { } typed)
            {
                assignments.Add(new Assignment(name.Typed, value is YamlNode.Scalar { IsNull: true } ? null : typed));
            }
        }

        return assignments.ToImmutable();
    }

    private static ImmutableArray<SourceText> Selectors(Fields fields, string key) =>
        [
            .. fields
                .Texts(key)
                .SelectMany(
                    typed => typed.Text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries),
                    (typed, one) => typed with { Text = one }
                ),
        ];

    private Scene ReadScene(YamlNode.Scalar name, YamlNode node)
    {
        CheckName(name.Typed, "a scene", problems);
        var fields = new Fields(node, "a scene", problems, "description", "reveal", "reveal-within", "targets").Require(
            "targets",
            "[ { select: all, set: { power: on } } ]"
        );
        var orders = new ChangeRequestBuilder(fleet, problems).Parts([
            .. fields.Items("targets").Select(ReadTarget).OfType<Target>(),
        ]);
        var within = fields.Duration("reveal-within", TimeSpan.FromMilliseconds(1)) ?? DefaultRevealWithin;
        orders =
            fields.Choice<Reveal>("reveal") == Reveal.Together
                ? [.. orders.Select(order => order with { RevealWithin = within })]
                : orders;
        return new Scene(
            name.Text,
            fields.Text("description")?.Text,
            new ChangeRequest($"recall {name.Text}", orders) { Scene = name.Text }
        );
    }

    private Target? ReadTarget(YamlNode node)
    {
        var fields = new Fields(node, "a target", problems, "select", "except", "set", "delay")
            .Require("select", "all")
            .Require("set", "{ power: on }");
        var target = new Target(
            ReadSelection(fields),
            ReadAssignments(fields, "set"),
            fields.Duration("delay") ?? default
        );
        return fields["select"] is null ? null : target;
    }
}
