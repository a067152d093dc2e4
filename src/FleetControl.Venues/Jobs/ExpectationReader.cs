using FleetControl.Domain.Changes;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Jobs;

/// <summary>Reads what an <c>until</c> or <c>check</c> step expects: a value or a range for each name.</summary>
/// <param name="profiles">Those of the step's devices.</param>
internal sealed class ExpectationReader(List<Profile> profiles, Problems problems)
{
    public ImmutableArray<Expectation> Read(ImmutableArray<YamlEntry> entries)
    {
        var expectations = ImmutableArray.CreateBuilder<Expectation>();
        foreach (var (key, node) in entries)
        {
            if (ReadExpectation(key, node) is { } expectation)
            {
                expectations.Add(expectation);
            }
        }

        return expectations.ToImmutable();
    }

    private Expectation? ReadExpectation(YamlNode.Scalar key, YamlNode node)
    {
        var knownNames = profiles.SelectMany(profile => profile.Parameters).Select(parameter => parameter.Name);
        var name = ChangeRequestBuilder.ResolveName(key.Text, knownNames);
        var range = ReadRange(name, node);

        // With no devices there is nothing to check the name against.
        if (profiles.Count == 0)
        {
            return range;
        }

        var parameters = FindReadableParameters(name);
        if (parameters.Count == 0)
        {
            var advice = Wording.Suggest(name, knownNames);
            problems.Add(key.Location, $"None of these devices can be asked for {Wording.Quote(key.Text)}. {advice}");
            return null;
        }

        if (node is YamlNode.Scalar scalar)
        {
            return ReadValue(name, scalar.Text, parameters, key.Location);
        }

        if (range is null or { Min: null, Max: null })
        {
            problems.Add(key.Location, "Give a value, or a range such as [59, 61], { min: 59 } or { max: 45 }.");
            return null;
        }

        if (range is { Min: { } min, Max: { } max } && min > max)
        {
            problems.Add(key.Location, "Write the lower limit first.");
            return null;
        }

        return range;
    }

    private List<Parameter> FindReadableParameters(string name)
    {
        var parameters = profiles.Select(profile => profile.Find(name)).OfType<Parameter>();
        return [.. parameters.Where(parameter => parameter.Read is not null)];
    }

    /// <summary>It is enough that one of the models knows the value.</summary>
    private Expectation? ReadValue(string name, string text, List<Parameter> parameters, SourceLocation location)
    {
        foreach (var parameter in parameters)
        {
            if (parameter.Parse(text) is { } value)
            {
                return new Expectation(name, value);
            }
        }

        problems.Add(
            location,
            $"{name} cannot be {Wording.Quote(text)}. {parameters[0].Values.SuggestCorrection(text)}"
        );
        return null;
    }

    /// <returns>Null unless the node is a block with min and max, or a list of the two.</returns>
    private Expectation? ReadRange(string name, YamlNode node)
    {
        if (node is YamlNode.List { Items: [YamlNode.Scalar low, YamlNode.Scalar high] })
        {
            var minEntry = new YamlEntry(low with { Text = "min" }, low);
            var maxEntry = new YamlEntry(high with { Text = "max" }, high);
            node = new YamlNode.Map(node.Location, [minEntry, maxEntry]);
        }

        if (node is not YamlNode.Map)
        {
            return null;
        }

        var fields = new YamlFields(node, "a range", problems, "min", "max");
        return new Expectation(name, Min: fields.ReadNumber("min"), Max: fields.ReadNumber("max"));
    }
}
