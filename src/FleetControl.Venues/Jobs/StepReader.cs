using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;
using FleetControl.Venues.Scenes;

namespace FleetControl.Venues.Jobs;

/// <summary>Reads the steps of one job.</summary>
/// <param name="scenes">Null if they could not be read, so that no step is blamed for naming one.</param>
internal sealed class StepReader(Fleet fleet, ImmutableArray<Scene>? scenes, Selection? jobSelection, Problems problems)
{
    private static readonly string[] Verbs = ["recall", "set", "do", "wait", "until", "check"];
    private static readonly TimeSpan MinTimeout = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan DefaultUntilTimeout = TimeSpan.FromMinutes(5);

    /// <summary>What is allowed in the steps that were read, but has no effect.</summary>
    public List<string> Notes { get; } = [];

    /// <returns>Null if a problem leaves no step to make.</returns>
    public JobStep? Read(YamlNode node)
    {
        var problemCountBefore = problems.Count;
        var fields = new YamlFields(node, "a step", problems, [.. Verbs, "select", "except", "timeout"]);
        var givenVerbs = Array.FindAll(Verbs, fields.Has);
        if (givenVerbs.Length == 1)
        {
            return ReadStep(givenVerbs[0], fields);
        }

        var isAlreadyReported = problems.Count > problemCountBefore;
        if (!isAlreadyReported)
        {
            problems.Add(
                node.Location,
                $"A step is exactly one of {Wording.OneOf(Verbs)}. Begin each step with its own dash."
            );
        }

        return null;
    }

    private static JobStep? ReadWait(YamlFields fields)
    {
        if (fields.ReadDuration("wait") is not { } duration)
        {
            return null;
        }

        return new JobStep(StepKind.Wait, $"wait {Durations.Format(duration)}") { Duration = duration };
    }

    private static JobStep? ToChangeStep(ChangeRequest? request, TimeSpan? timeout)
    {
        if (request is null)
        {
            return null;
        }

        return new JobStep(StepKind.Change, request.Title)
        {
            Parts = request.Parts,
            Scene = request.Scene,
            Duration = timeout,
        };
    }

    private JobStep? ReadStep(string verb, YamlFields fields)
    {
        var selection = ReadSelection(fields);
        var timeout = fields.ReadDuration("timeout", MinTimeout);
        if (timeout is not null && verb is ("wait" or "check"))
        {
            var cure = verb == "check" ? "To wait for the values, write 'until' for 'check'." : "Take it out.";
            Notes.Add($"{fields["timeout"]!.Location}: 'timeout' has no effect on a {verb} step. {cure}");
        }

        if (verb == "wait")
        {
            return ReadWait(fields);
        }

        if (verb == "recall")
        {
            return ToChangeStep(ReadRecall(fields, selection), timeout);
        }

        if (selection is null)
        {
            problems.Add(
                fields.Location,
                $"'{verb}' needs to know its devices. "
                    + "Add 'select' to the step or to the job, for example 'select: all'."
            );
            return null;
        }

        return verb switch
        {
            "set" => ToChangeStep(ReadSet(fields, selection), timeout),
            "do" => ToChangeStep(ReadAction(fields, selection), timeout),
            "until" => ReadExpectationStep(StepKind.Until, fields, selection, timeout ?? DefaultUntilTimeout),
            _ => ReadExpectationStep(StepKind.Check, fields, selection, timeout: null),
        };
    }

    /// <summary>A step's own <c>select</c> replaces the job's. Its <c>except</c> alone narrows the job's.</summary>
    private Selection? ReadSelection(YamlFields fields)
    {
        if (fields.Has("select"))
        {
            return SceneReader.ReadSelection(fields, fleet);
        }

        if (jobSelection is null)
        {
            return null;
        }

        var stepExcept = SceneReader.ReadSelection(fields, fleet).Except;
        return jobSelection with { Except = [.. jobSelection.Except, .. stepExcept] };
    }

    private ChangeRequest? ReadSet(YamlFields fields, Selection selection)
    {
        var assignments = new SceneReader(fleet, problems).ReadAssignments(fields);
        return new ChangeRequestBuilder(fleet, problems).BuildSet(new Target(selection, assignments));
    }

    private ChangeRequest? ReadAction(YamlFields fields, Selection selection)
    {
        var action = fields.ReadText("do");
        return action is null ? null : new ChangeRequestBuilder(fleet, problems).BuildAction(selection, action);
    }

    private ChangeRequest? ReadRecall(YamlFields fields, Selection? selection)
    {
        if (fields.ReadText("recall") is not { } name || FindScene(name) is not { } scene)
        {
            return null;
        }

        if (selection is null)
        {
            return scene.Request;
        }

        var selectedIds = selection.Resolve(fleet, problems).Select(device => device.Id).ToHashSet();
        var narrowedParts = scene.Request.Parts.Select(part =>
            part with
            {
                Devices = [.. part.Devices.Where(selectedIds.Contains)],
            }
        );
        return new ChangeRequest(scene.Request.Title, [.. narrowedParts]);
    }

    private Scene? FindScene(SourceText name)
    {
        if (scenes is not { } knownScenes)
        {
            return null;
        }

        var scene = knownScenes.FirstOrDefault(known =>
            known.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase)
        );
        if (scene is null)
        {
            var advice = Wording.Suggest(name.Text, knownScenes.Select(known => known.Name));
            problems.Add(name.Location, $"There is no scene {Wording.Quote(name.Text)}. {advice}");
        }

        return scene;
    }

    private JobStep ReadExpectationStep(StepKind kind, YamlFields fields, Selection selection, TimeSpan? timeout)
    {
        var verb = Wording.Word(kind);
        var devices = selection.Resolve(fleet, problems);
        var profiles = devices.Select(device => device.Profile).Distinct().ToList();
        var entries = new SceneReader(fleet, problems).ReadSettings(fields, verb);
        var expectations = new ExpectationReader(profiles, problems).Read(entries);

        var descriptions = expectations.Select(expectation => $"{expectation.Name} is {expectation.Describe()}");
        return new JobStep(kind, $"{verb} {string.Join(", ", descriptions)}")
        {
            Devices = [.. devices.Where(HasExpectedParameter).Select(device => device.Id)],
            Expectations = expectations,
            Duration = timeout,
        };

        bool HasExpectedParameter(DeviceSpec device) =>
            expectations.Any(expectation => device.Profile.Find(expectation.Name) is not null);
    }
}
