using CsCheck;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;

namespace FleetControl.Tests.Domain.Planning;

/// <summary>Makes up models whose acceptability rows, side effects and queries are drawn at random.</summary>
internal static class RandomProfiles
{
    /// <summary>The settings that mean nothing to the planner.</summary>
    public static readonly string[] PlainSettings = ["a", "b", "c"];

    // The odds, as "one in so many", that a row refuses its command under each condition.
    private const int OftenRefused = 3;
    private const int SeldomRefused = 8;

    private static readonly Value[] Inputs = [Value.Word("rgb1"), Value.Word("video"), Value.Word("dvi")];

    private static readonly Timing ProjectorTiming = new()
    {
        QuietAfterPowerOn = TimeSpan.FromSeconds(10),
        WarmUp = TimeSpan.FromSeconds(30),
        CoolDown = TimeSpan.FromSeconds(30),
    };

    public static Profile Create(PCG random)
    {
        var valuesByName = new Dictionary<string, ValueSet>
        {
            [Names.Shutter] = new Choices(Value.Open, Value.Closed),
            [Names.Freeze] = new Choices(Value.On, Value.Off),
            [Names.TestPattern] = new Choices(Value.Off, Value.Word("white"), Value.Word("black")),
            [Names.Input] = new Choices(Inputs),
        };
        foreach (var name in PlainSettings)
        {
            valuesByName[name] = new WholeNumbers(0, 1);
        }

        var powerWrite = new WireCommand("", CreateRow(random, SeldomRefused));
        var powerRead = new WireCommand("", Acceptability.Always);
        var timing = random.OneIn(2) ? new Timing() : ProjectorTiming;
        List<Parameter> parameters = [new(Names.Power, new Choices(Value.On, Value.Off), powerWrite, powerRead)];
        foreach (var (name, values) in valuesByName)
        {
            var otherNames = valuesByName.Keys.Where(other => other != name).ToList();
            parameters.Add(CreateSetting(random, name, values, otherNames));
        }

        return new Profile("random", "none", timing, [.. parameters], []);
    }

    public static Value PickValue(PCG random, Parameter parameter) =>
        parameter.Values switch
        {
            Choices choices => random.Pick(choices.Values),
            WholeNumbers range => Value.Of(range.Min + (int)random.Next(2)),
            _ => Value.Of(0),
        };

    private static Parameter CreateSetting(PCG random, string name, ValueSet values, List<string> otherNames)
    {
        var write = new WireCommand("", CreateRow(random, OftenRefused));
        var read = random.OneIn(6)
            ? null
            : new WireCommand("", CreateRow(random, SeldomRefused), IsConfirmed: random.OneIn(2));
        return new Parameter(name, values, write, read) { Disturbs = [.. random.PickSome(otherNames, oneIn: 10)] };
    }

    private static Acceptability CreateRow(PCG random, int refusedOneIn)
    {
        var refused = random.PickSome(Enum.GetValues<Condition>(), refusedOneIn);
        var onlyOnInputs = random.OneIn(refusedOneIn * 2) ? random.PickSome(Inputs) : [];
        return new Acceptability([.. refused], [.. onlyOnInputs]);
    }
}
