using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>Reads one model's profile.</summary>
internal static class ProfileReader
{
    private static readonly string[] Keys =
    [
        "model",
        "extends",
        "title",
        "protocol",
        "baud",
        "light-life",
        "timing",
        "unconfirmed",
        "settings",
        "readings",
        "actions",
    ];

    public static Profile? Read(YamlNode.Map source, Profile? extended, Problems problems)
    {
        var named = (source["protocol"] as YamlNode.Scalar)?.Text ?? "";
        if (Families.Find(named) is not { } family)
        {
            problems.Add(
                source["protocol"]?.Place ?? source.Place,
                named.Length == 0
                    ? $"Say which model this one 'extends', or give its 'protocol': {Wording.OneOf(Families.All.Select(known => known.Name))}."
                    : $"The protocol {Wording.Quote(named)} is not known. {Wording.Suggest(named, Families.All.Select(known => known.Name))}"
            );
            return null;
        }

        var before = problems.Count;
        var fields = new Fields(source, "a profile", problems, [.. Keys, .. family.ModelOptions]);
        var reader = new ParameterReader(family, source.Place.File, Entries(fields, "settings"), problems);
        var parameters = Entries(fields, "settings")
            .Select(entry => reader.Setting(entry.Key, entry.Value))
            .Concat(Entries(fields, "readings").Select(entry => reader.Reading(entry.Key, entry.Value)))
            .ToImmutableArray();
        var actions = Entries(fields, "actions")
            .Select(entry => reader.Action(entry.Key, entry.Value))
            .ToImmutableArray();
        var timing = ReadTiming(fields, problems);
        foreach (var twice in parameters.CountBy(parameter => parameter.Name).Where(name => name.Value > 1))
        {
            problems.Add(source.Place, $"{Wording.Quote(twice.Key)} is both a setting and a reading. Keep one.");
        }

        if (!parameters.Any(parameter => parameter.Read is not null))
        {
            problems.Add(
                source.Place,
                "The profile has no query, so nothing could tell whether the device is there. Give a setting or a reading a 'query'."
            );
        }

        if (problems.Count > before)
        {
            return null;
        }

        var model = fields.Text("model")!.Text.ToLowerInvariant();
        var profile = new Profile(model, family.Name, timing, parameters, actions)
        {
            Title = fields.Text("title")?.Text ?? model,
            Fingerprint = Convert.ToHexString(
                System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(source.Content()))
            ),
            Lineage = [model, .. extended?.Lineage ?? []],
            Baud = fields.Integer("baud", 300, 921_600) ?? 9600,
            LightLife = fields.Integer("light-life", 1, 1_000_000),
            Options = ParameterReader.Options(fields, family.ModelOptions),
            Unconfirmed = [.. fields.Texts("unconfirmed").Select(fact => fact.Text)],
        };
        foreach (var fault in family.Faults(profile))
        {
            problems.Add(source.Place, fault);
        }

        return profile;
    }

    /// <summary>An entry set to null takes away what the extended profile had.</summary>
    private static List<(YamlNode.Scalar Key, YamlNode Value)> Entries(Fields fields, string key) =>
        [.. fields.Entries(key).Where(entry => entry.Value is not YamlNode.Scalar { IsNull: true })];

    private static Timing ReadTiming(Fields profile, Problems problems)
    {
        var fields = new Fields(
            profile["timing"] ?? new YamlNode.Map(profile.Place, []),
            "timing",
            problems,
            "gap",
            "timeout",
            "deaf",
            "warm-up",
            "cool-down",
            "min-on",
            "min-off"
        );
        return new Timing
        {
            Gap = fields.Duration("gap") ?? default,
            Timeout = fields.Duration("timeout", TimeSpan.FromMilliseconds(10)) ?? new Timing().Timeout,
            Deaf = fields.Duration("deaf") ?? default,
            WarmUp = fields.Duration("warm-up") ?? default,
            CoolDown = fields.Duration("cool-down") ?? default,
            MinOn = fields.Duration("min-on") ?? default,
            MinOff = fields.Duration("min-off") ?? default,
        };
    }
}
