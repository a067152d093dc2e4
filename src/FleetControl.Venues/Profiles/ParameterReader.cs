using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>Reads the settings, readings and actions of a profile.</summary>
internal sealed class ParameterReader(IProtocol family, ReferenceReader references, Problems problems)
{
    private const int MaxDigits = 10;
    private const int MaxOffset = 1_000_000;
    private const int MaxDivisor = 1_000_000;

    /// <summary>The keys that settings and actions have in common.</summary>
    private static readonly string[] CommandKeys = ["refused", "inputs", "needs", "disturbs", "unconfirmed"];

    private static readonly string[] ReadingKeys =
    [
        "query",
        "query-refused",
        "replies",
        "offset",
        "digits",
        "divide",
        "poll",
        "unit",
        "text",
        "unconfirmed",
    ];

    private static readonly string[] SettingKeys =
    [
        .. ReadingKeys,
        .. CommandKeys,
        "set",
        "values",
        "codes",
        "kinds",
        "aliases",
        "range",
        "plus",
        "settle",
        "limit",
    ];

    private readonly OptionReader _options = new(family, problems);

    public Parameter ReadSetting(string name, YamlNode node)
    {
        var fields = new YamlFields(node, "a setting", problems, [.. SettingKeys, .. family.ParameterOptions]);
        fields.Require("set", example: "\"VBR:{}\"");
        var template = fields.ReadText("set");
        if (template is not null && !template.Text.Contains(WireCommand.Placeholder, StringComparison.Ordinal))
        {
            problems.Add(template.Location, "'set' needs {} where the value goes, as in \"VBR:{}\".");
        }

        var valuesReader = new ParameterValuesReader(name, fields, references, problems);
        var choices = valuesReader.ReadChoiceCodes();
        var values = valuesReader.ReadSettingValues(choices);

        // Unless the profile says otherwise, a device replies with the codes that it is set with.
        var replies = fields.Has("replies") ? valuesReader.ReadReplies() : choices.DistinctBy(choice => choice.Code);
        var setting = ReadParameter(name, fields, values, replies);

        var acceptability = ReadAcceptability(fields);
        var isConfirmed = !setting.Unconfirmed.Contains("set");
        var codesByValue = choices.ToImmutableDictionary(choice => choice.Value, choice => choice.Code);
        return setting with
        {
            Write = new WireCommand(template?.Text ?? "", acceptability, isConfirmed),
            Coding = setting.Coding with { Codes = codesByValue },
            Disturbs = ReadDisturbedSettings(fields),
            SettleTime = fields.ReadDuration("settle") ?? TimeSpan.Zero,
            LimitNote = fields.ReadText("limit")?.Text,
        };
    }

    public Parameter ReadReading(string name, YamlNode node)
    {
        var fields = new YamlFields(node, "a reading", problems, [.. ReadingKeys, .. family.ParameterOptions]);
        fields.Require("query", example: "QST");
        var valuesReader = new ParameterValuesReader(name, fields, references, problems);
        var replies = valuesReader.ReadReplies();
        var values = valuesReader.ReadReadingValues(replies);
        return ReadParameter(name, fields, values, replies);
    }

    public DeviceAction ReadAction(string name, YamlNode node)
    {
        var fields = new YamlFields(node, "an action", problems, [.. CommandKeys, "send", .. family.ActionOptions]);
        fields.Require("send", example: "OAS");
        var unconfirmedKeys = ReadUnconfirmedKeys(fields);
        var text = fields.ReadText("send")?.Text ?? "";
        var acceptability = ReadAcceptability(fields);
        var isConfirmed = !unconfirmedKeys.Contains("send");
        return new DeviceAction(name.ToLowerInvariant(), new WireCommand(text, acceptability, isConfirmed))
        {
            Unconfirmed = unconfirmedKeys,
            Disturbs = ReadDisturbedSettings(fields),
            Options = _options.ReadTexts(fields, family.ActionOptions),
            Lists = _options.ReadLists(fields, family.ActionOptions),
        };
    }

    /// <summary>Reads what settings and readings have in common.</summary>
    private Parameter ReadParameter(string name, YamlFields fields, ValueSet values, IEnumerable<CodedValue> replies)
    {
        var unconfirmedKeys = ReadUnconfirmedKeys(fields);
        var query = ReadQuery(fields, isConfirmed: !unconfirmedKeys.Contains("query"));
        return new Parameter(name.ToLowerInvariant(), values, Write: null, Read: query)
        {
            Coding = new Coding
            {
                Replies = replies.ToImmutableDictionary(reply => reply.Code, reply => reply.Value),
                Digits = fields.ReadInteger("digits", min: 0, MaxDigits) ?? 0,
                Offset = fields.ReadInteger("offset", -MaxOffset, MaxOffset) ?? 0,
                HasPlus = fields.ReadBoolean("plus") ?? false,
                Divisor = fields.ReadInteger("divide", min: 1, MaxDivisor) ?? 1,
                Options = _options.ReadTexts(fields, family.ParameterOptions),
                Lists = _options.ReadLists(fields, family.ParameterOptions),
            },
            Poll = fields.ReadEnum<PollRate>("poll") ?? PollRate.Seldom,
            Unit = fields.ReadText("unit")?.Text,
            Unconfirmed = unconfirmedKeys,
        };
    }

    private WireCommand? ReadQuery(YamlFields fields, bool isConfirmed)
    {
        if (fields.ReadText("query") is not { } query)
        {
            return null;
        }

        var refusedIn = ReadConditions(fields, "query-refused");
        return new WireCommand(query.Text, new Acceptability(refusedIn, Inputs: []), isConfirmed);
    }

    private Acceptability ReadAcceptability(YamlFields fields)
    {
        var inputTexts = fields.ReadTexts("inputs");
        var refusedIn = ReadConditions(fields, "refused");
        var inputs = references.ReadAll(inputTexts, "input", references.InputNames);
        var needs = fields.ReadText("needs")?.Text;
        return new Acceptability(refusedIn, [.. inputs.Select(Value.Word)], needs);
    }

    private ImmutableArray<Condition> ReadConditions(YamlFields fields, string key)
    {
        var conditions = new List<Condition>();
        foreach (var word in fields.ReadTexts(key))
        {
            if (YamlFields.ParseEnum<Condition>(key, word, problems) is { } condition)
            {
                conditions.Add(condition);
            }
        }

        return [.. conditions.Distinct()];
    }

    private ImmutableArray<string> ReadDisturbedSettings(YamlFields fields) =>
        references.ReadAll(fields.ReadTexts("disturbs"), "setting", references.SettingNames);

    private ImmutableArray<string> ReadUnconfirmedKeys(YamlFields fields)
    {
        string[] knownKeys = [.. SettingKeys, .. family.ParameterOptions, .. family.ActionOptions, "send"];
        var values = fields["values"] is YamlNode.Map map ? map.Entries.Select(entry => entry.Key.Text) : [];
        return references.ReadAll(fields.ReadTexts("unconfirmed"), "key", knownKeys.Concat(values));
    }
}
