using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>Reads the settings, readings and actions of a profile.</summary>
/// <param name="file">The profile's own file. What it has inherited may refer to entries that it has taken away, to no effect.</param>
internal sealed class ParameterReader(
    IProtocol family,
    string file,
    List<(YamlNode.Scalar Key, YamlNode Value)> settings,
    Problems problems
)
{
    private const int MostCodes = 1000;

    private static readonly string[] RowKeys = ["refused", "inputs", "needs", "disturbs", "unconfirmed"];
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
        .. RowKeys,
        "set",
        "values",
        "codes",
        "aliases",
        "range",
        "plus",
        "settle",
        "limit",
    ];

    /// <summary>The planner gives these a meaning, so every model must spell them alike.</summary>
    private static readonly Dictionary<string, string[]> FixedValues = new()
    {
        [Names.Power] = ["off", "on"],
        [Names.Freeze] = ["off", "on"],
        [Names.Shutter] = ["closed", "open"],
    };

    public static ImmutableDictionary<string, string> Options(Fields fields, ImmutableArray<string> keys) =>
        keys.Select(key => (key, fields.Text(key)?.Text))
            .Where(option => option.Text is not null)
            .ToImmutableDictionary(option => option.key, option => option.Text!);

    public Parameter Setting(YamlNode.Scalar name, YamlNode node)
    {
        var fields = new Fields(node, "a setting", problems, [.. SettingKeys, .. family.ParameterOptions]).Require(
            "set",
            "\"VBR:{}\""
        );
        var set = fields.Text("set");
        if (set is not null && !set.Text.Contains(WireCommand.Placeholder, StringComparison.Ordinal))
        {
            problems.Add(set.Location, "'set' needs {} where the value goes, as in \"VBR:{}\".");
        }

        var codes = (fields["values"] is null ? Combinations(fields.Texts("codes")) : Pairs(fields, "values"))
            .Select(pair => (Value: ValueOf(name, pair.Key), Code: pair.Value))
            .DistinctBy(choice => choice.Value)
            .ToList();
        var values =
            codes.Count > 0
                ? ChoicesOf(name, fields, [.. codes.Select(choice => choice.Value)])
                : (ValueSet)RangeOf(fields);
        var replies = fields["replies"] is null
            ? codes
                .DistinctBy(choice => choice.Code)
                .ToImmutableDictionary(choice => choice.Code, choice => choice.Value)
            : Replies(name, fields);
        var setting = Common(name, fields, values, replies);
        return setting with
        {
            Write = new WireCommand(set?.Text ?? "", Row(fields), !setting.Unconfirmed.Contains("set")),
            Coding = setting.Coding with
            {
                Codes = codes.ToImmutableDictionary(choice => choice.Value, choice => choice.Code),
            },
            Disturbs = Disturbs(fields),
            Settle = fields.Duration("settle") ?? default,
            Limit = fields.Text("limit")?.Text,
        };
    }

    public Parameter Reading(YamlNode.Scalar name, YamlNode node)
    {
        var fields = new Fields(node, "a reading", problems, [.. ReadingKeys, .. family.ParameterOptions]).Require(
            "query",
            "QST"
        );
        var replies = Replies(name, fields);
        var meanings = Pairs(fields, "replies").Select(pair => ValueOf(name, pair.Value)).Distinct().ToArray();
        return Common(
            name,
            fields,
            replies.IsEmpty ? new Measured(fields.Switch("text") ?? false) : new Choices(meanings),
            replies
        );
    }

    public DeviceAction Action(YamlNode.Scalar name, YamlNode node)
    {
        var fields = new Fields(node, "an action", problems, [.. RowKeys, "send", .. family.ActionOptions]).Require(
            "send",
            "OAS"
        );
        var unconfirmed = Unconfirmed(fields);
        return new DeviceAction(
            name.Text.ToLowerInvariant(),
            new WireCommand(fields.Text("send")?.Text ?? "", Row(fields), !unconfirmed.Contains("send"))
        )
        {
            Unconfirmed = unconfirmed,
            Disturbs = Disturbs(fields),
            Options = Options(fields, family.ActionOptions),
        };
    }

    /// <summary>A choice that is a number, such as a colour temperature, is one. An input's code is only a name.</summary>
    private static Value ValueOf(YamlNode.Scalar parameter, string text) =>
        parameter.Text != Names.Input
        && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? Value.Of(number)
            : Value.Word(text.ToLowerInvariant());

    private static List<(string Key, string Value)> Pairs(Fields fields, string key) =>
        [
            .. fields
                .Entries(key)
                .Select(entry => (entry.Key.Text, fields.Single(entry.Value, entry.Key.Text)?.Text ?? ""))
                .Where(pair => pair.Text.Length > 0),
        ];

    /// <summary>Codes that are their own names: one character from each of some sets.</summary>
    private static List<(string Key, string Value)> Combinations(ImmutableArray<SourceText> sets) =>
        sets.IsEmpty
            ? []
            :
            [
                .. sets.Aggregate<SourceText, IEnumerable<string>>([""], (codes, set) =>
                        codes.SelectMany(_ => set.Text, (code, next) => code + next).Take(MostCodes)
                    )
                    .Select(code => (code, code)),
            ];

    private static ImmutableDictionary<string, Value> Replies(YamlNode.Scalar name, Fields fields) =>
        Pairs(fields, "replies").ToImmutableDictionary(pair => pair.Key, pair => ValueOf(name, pair.Value));

    private Parameter Common(
        YamlNode.Scalar name,
        Fields fields,
        ValueSet values,
        ImmutableDictionary<string, Value> replies
    )
    {
        var unconfirmed = Unconfirmed(fields);
        var query = fields.Text("query") is { } text
            ? new WireCommand(
                text.Text,
                new Acceptability(Conditions(fields, "query-refused"), []),
                !unconfirmed.Contains("query")
            )
            : null;
        return new Parameter(name.Text.ToLowerInvariant(), values, null, query)
        {
            Coding = new Coding
            {
                Replies = replies,
                Digits = fields.Integer("digits", 0, 10) ?? 0,
                Offset = fields.Integer("offset", -1_000_000, 1_000_000) ?? 0,
                HasPlus = fields.Switch("plus") ?? false,
                Divisor = fields.Integer("divide", 1, 1_000_000) ?? 1,
                Options = Options(fields, family.ParameterOptions),
            },
            Poll = fields.Choice<PollRate>("poll") ?? PollRate.Seldom,
            Unit = fields.Text("unit")?.Text,
            Unconfirmed = unconfirmed,
        };
    }

    private Choices ChoicesOf(YamlNode.Scalar name, Fields fields, ImmutableArray<Value> values)
    {
        var words = values.Select(value => value.Text).ToList();
        if (
            FixedValues.TryGetValue(name.Text, out var required)
            && !words.Order(StringComparer.Ordinal).SequenceEqual(required)
        )
        {
            problems.Add(
                fields["values"]?.Place ?? fields.Place,
                $"The values of {name.Text} must be {Wording.AllOf(required)}, as on every model."
            );
        }

        var aliases = fields
            .Entries("aliases")
            .Select(entry => (Alias: entry.Key.Text.ToLowerInvariant(), Meant: fields.Single(entry.Value, "aliases")))
            .Where(alias => alias.Meant is not null);
        var meanings = aliases.Select(alias =>
            (alias.Alias, Value: ValueOf(name, Known(alias.Meant!, "value", words)))
        );
        return new Choices(
            values,
            meanings
                .Where(alias => values.Contains(alias.Value))
                .ToImmutableDictionary(alias => alias.Alias, alias => alias.Value)
        );
    }

    private WholeNumbers RangeOf(Fields fields)
    {
        var limits = fields
            .Require("range", "[0, 63]")
            .Texts("range")
            .Select(limit => TextCoding.Integer(limit.Text))
            .ToList();
        if (limits is [{ } min and > -1_000_000_000, { } max and < 1_000_000_000] && min <= max)
        {
            return new WholeNumbers(min, max);
        }

        if (fields["range"] is { } range)
        {
            problems.Add(range.Place, "Write the range as two whole numbers, the lower first: [-32, 32].");
        }

        return new WholeNumbers(0, 0);
    }

    private ImmutableArray<string> Disturbs(Fields fields) =>
        [
            .. fields
                .Texts("disturbs")
                .Select(other => Known(other, "setting", settings.Select(entry => entry.Key.Text))),
        ];

    private Acceptability Row(Fields fields)
    {
        var inputs =
            (settings.Find(entry => entry.Key.Text == Names.Input).Value as YamlNode.Map)?["values"] as YamlNode.Map;
        var known = inputs?.Entries.Select(entry => entry.Key.Text).ToList() ?? [];
        var only = fields.Texts("inputs").Select(input => Value.Word(Known(input, "input", known)));
        return new Acceptability(Conditions(fields, "refused"), [.. only], fields.Text("needs")?.Text);
    }

    private ImmutableArray<Condition> Conditions(Fields fields, string key) =>
        [
            .. fields
                .Texts(key)
                .Select(typed => Fields.Choice<Condition>(key, typed, problems))
                .OfType<Condition>()
                .Distinct(),
        ];

    private ImmutableArray<string> Unconfirmed(Fields fields) =>
        [
            .. fields
                .Texts("unconfirmed")
                .Select(key =>
                    Known(key, "key", [.. SettingKeys, .. family.ParameterOptions, .. family.ActionOptions, "send"])
                ),
        ];

    private string Known(SourceText typed, string what, IEnumerable<string> known)
    {
        if (typed.Location!.File == file && !known.Contains(typed.Text, StringComparer.OrdinalIgnoreCase))
        {
            problems.Add(
                typed.Location,
                $"There is no {what} {Wording.Quote(typed.Text)} here. {Wording.Suggest(typed.Text, known)}"
            );
        }

        return typed.Text.ToLowerInvariant();
    }
}
