using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Profiles;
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
    private static readonly TimeSpan DefaultPatience = TimeSpan.FromMinutes(5);

    public JobStep? Read(YamlNode node)
    {
        var before = problems.Count;
        var fields = new Fields(node, "a step", problems, [.. Verbs, "select", "except", "timeout"]);
        if (Verbs.Where(verb => fields[verb] is not null).ToList() is not [var verb])
        {
            return problems.Count > before
                ? null
                : Refuse(
                    node.Place,
                    $"A step is exactly one of {Wording.OneOf(Verbs)}. Begin each step with its own dash."
                );
        }

        var selection =
            fields["select"] is not null ? SceneReader.ReadSelection(fields)
            : jobSelection is null ? null
            : jobSelection with { Except = [.. jobSelection.Except, .. SceneReader.ReadSelection(fields).Except] };
        var (proposals, timeout) = (
            new ChangeRequestBuilder(fleet, problems),
            fields.Duration("timeout", TimeSpan.FromMilliseconds(1))
        );
        return verb switch
        {
            "wait" => fields.Duration(verb) is { } time
                ? new JobStep(StepKind.Wait, $"wait {Durations.Format(time)}") { Time = time }
                : null,
            "recall" => fields.Text(verb) is { } name ? Change(Recall(name, selection), timeout) : null,
            _ when selection is null => Refuse(
                node.Place,
                $"'{verb}' needs to know its devices. Add 'select' to the step or to the job, for example 'select: all'."
            ),
            "set" => Change(
                proposals.Set(new Target(selection, new SceneReader(fleet, problems).ReadAssignments(fields, verb))),
                timeout
            ),
            "do" => fields.Text(verb) is { } action ? Change(proposals.Act(selection, action), timeout) : null,
            "until" => Expecting(StepKind.Until, fields, selection) with { Time = timeout ?? DefaultPatience },
            _ => Expecting(StepKind.Check, fields, selection),
        };
    }

    private static JobStep? Change(ChangeRequest? proposal, TimeSpan? timeout) =>
        proposal is null
            ? null
            : new JobStep(StepKind.Change, proposal.Title)
            {
                Parts = proposal.Parts,
                Scene = proposal.Scene,
                Time = timeout,
            };

    private JobStep? Refuse(SourceLocation place, string message)
    {
        problems.Add(place, message);
        return null;
    }

    private ChangeRequest? Recall(SourceText name, Selection? selection)
    {
        if (
            scenes?.FirstOrDefault(scene => scene.Name.Equals(name.Text, StringComparison.OrdinalIgnoreCase))?.Request
            is not { } whole
        )
        {
            _ = scenes is { } known
                ? Refuse(
                    name.Location!,
                    $"There is no scene {Wording.Quote(name.Text)}. {Wording.Suggest(name.Text, known.Select(scene => scene.Name))}"
                )
                : null;
            return null;
        }

        var only = selection?.In(fleet, problems).Select(device => device.Id).ToHashSet();
        return only is null
            ? whole
            : new ChangeRequest(
                whole.Title,
                [.. whole.Parts.Select(order => order with { Devices = [.. order.Devices.Where(only.Contains)] })]
            );
    }

    private JobStep Expecting(StepKind kind, Fields fields, Selection selection)
    {
        var (verb, devices) = (Wording.Word(kind), selection.In(fleet, problems));
        var profiles = devices.Select(device => device.Profile).Distinct().ToList();
        var expectations = fields
            .Entries(verb)
            .Select(entry => Expect(entry.Key, entry.Value, profiles))
            .OfType<Expectation>()
            .ToImmutableArray();
        return new JobStep(
            kind,
            $"{verb} {string.Join(", ", expectations.Select(expectation => $"{expectation.Name} is {expectation.Describe()}"))}"
        )
        {
            Devices =
            [
                .. devices
                    .Where(device => expectations.Any(expectation => device.Profile.Find(expectation.Name) is not null))
                    .Select(device => device.Id),
            ],
            Expectations = expectations,
        };
    }

    private Expectation? Expect(YamlNode.Scalar key, YamlNode node, List<Profile> profiles)
    {
        var name = ChangeRequestBuilder.Canonical(key.Text);
        var parameters = profiles
            .Select(profile => profile.Find(name))
            .OfType<Parameter>()
            .Where(parameter => parameter.Read is not null)
            .ToList();
        var expectation = node switch
        {
            YamlNode.Scalar scalar => parameters
                .Select(parameter => parameter.Values.Parse(scalar.Text))
                .FirstOrDefault(value => value is not null)
                is { } value
                ? new Expectation(name, value)
                : null,
            YamlNode.List { Items: [YamlNode.Scalar low, YamlNode.Scalar high] } => Range(
                name,
                new YamlNode.Map(node.Place, [(low with { Text = "min" }, low), (high with { Text = "max" }, high)])
            ),
            _ => node is YamlNode.Map ? Range(name, node) : null,
        };
        var problem = (parameters, expectation) switch
        {
            ([], _) when profiles.Count == 0 => null,
            ([], _) =>
                $"None of these devices can be asked for {Wording.Quote(key.Text)}. {Wording.Suggest(name, profiles.SelectMany(profile => profile.Parameters).Select(other => other.Name))}",
            ([var first, ..], null) when node is YamlNode.Scalar scalar =>
                $"{name} cannot be {Wording.Quote(scalar.Text)}. {first.Values.Cure(scalar.Text)}",
            (_, null or { Is: null, Min: null, Max: null }) =>
                "Give a value, or a range such as [59, 61], { min: 59 } or { max: 45 }.",
            _ => expectation.Min > expectation.Max ? "Write the lower limit first." : null,
        };
        _ = problem is null ? null : Refuse(key.Place, problem);
        return problem is null ? expectation : null;
    }

    private Expectation Range(string name, YamlNode node)
    {
        var fields = new Fields(node, "a range", problems, "min", "max");
        return new Expectation(name, Min: fields.Number("min"), Max: fields.Number("max"));
    }
}
