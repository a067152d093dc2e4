using System.Security.Cryptography;
using System.Text;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>Reads one model's profile.</summary>
internal static class ProfileReader
{
    private const int MinBaud = 300;
    private const int MaxBaud = 921_600;
    private const int DefaultBaud = 9600;
    private const int MaxLightLifeHours = 1_000_000;

    private static readonly TimeSpan MinReplyTimeout = TimeSpan.FromMilliseconds(10);

    private static readonly string[] EntryKeys = ["settings", "readings", "actions"];

    private static readonly string[] Keys =
    [
        "model",
        "extends",
        "title",
        "covers",
        "protocol",
        "baud",
        "light-life",
        "timing",
        "unconfirmed",
        .. EntryKeys,
    ];

    private static readonly string[] TimingKeys =
    [
        "gap",
        "timeout",
        "deaf",
        "warm-up",
        "cool-down",
        "min-on",
        "min-off",
    ];

    /// <param name="yaml">Already merged over the YAML of <paramref name="parent"/>.</param>
    /// <param name="parent">The profile that this one extends, if any.</param>
    public static Profile? Read(YamlNode.Map yaml, Profile? parent, Problems problems)
    {
        if (ReadFamily(yaml, problems) is not { } family)
        {
            return null;
        }

        if (family.KeepsBlanks)
        {
            yaml = QuotedBlanks.Restore(yaml, [.. EntryKeys, .. family.ModelOptions]);
        }

        var problemCountBefore = problems.Count;
        var fields = new YamlFields(yaml, "a profile", problems, [.. Keys, .. family.ModelOptions]);
        var settingEntries = ReadRemainingEntries(fields, "settings");
        var readingEntries = ReadRemainingEntries(fields, "readings");
        var references = new ReferenceReader(yaml.Location.File, settingEntries, problems);
        var reader = new ParameterReader(family, references, problems);
        var parameters = ReadParameters(reader, settingEntries, readingEntries);
        var actions = ReadActions(reader, ReadRemainingEntries(fields, "actions"));
        var timing = ReadTiming(fields, problems);
        CheckParameters(parameters, yaml.Location, problems);
        if (problems.Count > problemCountBefore)
        {
            return null;
        }

        var model = fields.ReadText("model")!.Text.ToLowerInvariant();
        var ancestors = parent?.Lineage ?? [];
        var options = new OptionReader(family, problems);
        var profile = new Profile(model, family.Name, timing, parameters, actions)
        {
            Title = fields.ReadText("title")?.Text ?? model,
            Covers = [.. fields.ReadTexts("covers").Select(pattern => pattern.Text)],
            Fingerprint = ComputeFingerprint(yaml),
            Lineage = [model, .. ancestors],
            Baud = fields.ReadInteger("baud", MinBaud, MaxBaud) ?? DefaultBaud,
            LightLifeHours = fields.ReadInteger("light-life", min: 1, MaxLightLifeHours),
            Options = options.ReadTexts(fields, family.ModelOptions),
            Lists = options.ReadLists(fields, family.ModelOptions),
            Unconfirmed = [.. fields.ReadTexts("unconfirmed").Select(fact => fact.Text)],
        };
        foreach (var fault in family.FindFaults(profile))
        {
            problems.Add(yaml.Location, fault);
        }

        foreach (var fault in family.FindKeyFaults(profile))
        {
            problems.Add(KeyPaths.Locate(yaml, fault.Path), fault.Message);
        }

        return profile;
    }

    private static IProtocol? ReadFamily(YamlNode.Map yaml, Problems problems)
    {
        var node = yaml["protocol"];
        var name = node is YamlNode.Scalar scalar ? scalar.Text : "";
        if (Families.Find(name) is { } family)
        {
            return family;
        }

        var knownNames = Families.All.Select(known => known.Name);
        var message =
            name.Length == 0
                ? $"Say which model this one 'extends', or give its 'protocol': {Wording.OneOf(knownNames)}."
                : $"The protocol {Wording.Quote(name)} is not known. {Wording.Suggest(name, knownNames)}";
        problems.Add(node?.Location ?? yaml.Location, message);
        return null;
    }

    /// <summary>An entry set to null takes away what the extended profile had.</summary>
    private static List<YamlEntry> ReadRemainingEntries(YamlFields fields, string key) =>
        [.. fields.ReadEntries(key).Where(entry => entry.Value is not YamlNode.Scalar { IsNull: true })];

    private static ImmutableArray<Parameter> ReadParameters(
        ParameterReader reader,
        List<YamlEntry> settingEntries,
        List<YamlEntry> readingEntries
    )
    {
        var parameters = ImmutableArray.CreateBuilder<Parameter>();
        foreach (var (name, block) in settingEntries)
        {
            parameters.Add(reader.ReadSetting(name.Text, block));
        }

        foreach (var (name, block) in readingEntries)
        {
            parameters.Add(reader.ReadReading(name.Text, block));
        }

        return parameters.ToImmutable();
    }

    private static ImmutableArray<DeviceAction> ReadActions(ParameterReader reader, List<YamlEntry> actionEntries)
    {
        var actions = ImmutableArray.CreateBuilder<DeviceAction>();
        foreach (var (name, block) in actionEntries)
        {
            actions.Add(reader.ReadAction(name.Text, block));
        }

        return actions.ToImmutable();
    }

    private static void CheckParameters(
        ImmutableArray<Parameter> parameters,
        SourceLocation location,
        Problems problems
    )
    {
        foreach (var (name, count) in parameters.CountBy(parameter => parameter.Name))
        {
            if (count > 1)
            {
                problems.Add(location, $"{Wording.Quote(name)} is both a setting and a reading. Keep one.");
            }
        }

        var hasQuery = parameters.Any(parameter => parameter.Read is not null);
        if (!hasQuery)
        {
            problems.Add(
                location,
                "The profile has no query, so nothing could tell whether the device is there. "
                    + "Give a setting or a reading a 'query'."
            );
        }
    }

    private static Timing ReadTiming(YamlFields profileFields, Problems problems)
    {
        var defaults = new Timing();
        var block = profileFields["timing"] ?? new YamlNode.Map(profileFields.Location, []);
        var fields = new YamlFields(block, "timing", problems, TimingKeys);
        return new Timing
        {
            Gap = fields.ReadDuration("gap") ?? TimeSpan.Zero,
            Timeout = fields.ReadDuration("timeout", MinReplyTimeout) ?? defaults.Timeout,
            QuietAfterPowerOn = fields.ReadDuration("deaf") ?? TimeSpan.Zero,
            WarmUp = fields.ReadDuration("warm-up") ?? TimeSpan.Zero,
            CoolDown = fields.ReadDuration("cool-down") ?? TimeSpan.Zero,
            MinOn = fields.ReadDuration("min-on") ?? TimeSpan.Zero,
            MinOff = fields.ReadDuration("min-off") ?? TimeSpan.Zero,
        };
    }

    private static string ComputeFingerprint(YamlNode.Map yaml)
    {
        var content = Encoding.UTF8.GetBytes(yaml.ToCanonicalText());
        return Convert.ToHexString(SHA256.HashData(content));
    }
}
