using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;
using FleetControl.Venues.Scenes;

namespace FleetControl.Venues.Dmx;

/// <summary>Reads one cue of a lighting desk.</summary>
/// <param name="scenes">Null if they could not be read, so that no cue is blamed for naming one.</param>
internal sealed class DmxCueReader(
    Fleet fleet,
    ImmutableArray<Scene>? scenes,
    ImmutableArray<Job> jobs,
    Problems problems
)
{
    private static readonly string[] Kinds = ["scene", "job", "shutter"];

    /// <summary>There are none after a problem, which may be that their file could not be read.</summary>
    private readonly bool _areJobsInDoubt = jobs.IsEmpty && problems.Count > 0;

    /// <returns>Null if a problem leaves no cue to make.</returns>
    public DmxCue? Read(YamlNode node)
    {
        var problemCountBefore = problems.Count;
        var fields = new YamlFields(node, "a cue", problems, ["channel", .. Kinds, "select", "except"]);
        var isMalformed = problems.Count > problemCountBefore;
        fields.Require("channel", example: "1");
        var channel = fields.ReadInteger("channel", min: 1, DmxSettings.ChannelCount) ?? 1;
        if (Array.FindAll(Kinds, fields.Has) is [var kind])
        {
            return kind == "shutter" ? ReadShutters(fields, channel) : ReadSceneOrJob(fields, kind, channel);
        }

        if (!isMalformed)
        {
            problems.Add(
                node.Location,
                $"A cue has exactly one of {Wording.OneOf(Kinds)}, as in '{{ channel: 2, scene: show }}'."
            );
        }

        return null;
    }

    private DmxCue? ReadSceneOrJob(YamlFields fields, string kind, int channel)
    {
        if ((fields["select"] ?? fields["except"]) is { } selector)
        {
            problems.Add(selector.Location, $"A {kind} has its own devices. Take 'select' and 'except' out.");
        }

        if (fields.ReadText(kind) is not { } name)
        {
            return null;
        }

        if (kind == "scene")
        {
            CheckName(kind, name, scenes?.Select(scene => scene.Name));
            return new DmxCue.RecallScene(channel, name.Text);
        }

        CheckName(kind, name, _areJobsInDoubt ? null : jobs.Select(job => job.Name));
        return new DmxCue.RunJob(channel, name.Text);
    }

    private void CheckName(string kind, SourceText name, IEnumerable<string>? known)
    {
        if (known is null || known.Contains(name.Text, StringComparer.OrdinalIgnoreCase))
        {
            return;
        }

        var advice = Wording.Suggest(name.Text, known);
        problems.Add(name.Location, $"There is no {kind} {Wording.Quote(name.Text)} for the lighting desk. {advice}");
    }

    private DmxCue.MoveShutters? ReadShutters(YamlFields fields, int channel)
    {
        fields.Require("select", example: "all");
        if (fields.ReadEnum<ShutterMove>("shutter") is not { } move || !fields.Has("select"))
        {
            return null;
        }

        // Only its problems matter here, such as a selection in which nothing has a shutter.
        var selection = SceneReader.ReadSelection(fields, fleet);
        var setting = new SourceText(Names.Shutter, fields.Location);
        var closing = new Assignment(setting, setting with { Text = Value.Closed.Text });
        new ChangeRequestBuilder(fleet, problems).BuildSet(new Target(selection, [closing]));
        return new DmxCue.MoveShutters(channel, selection, move);
    }
}
