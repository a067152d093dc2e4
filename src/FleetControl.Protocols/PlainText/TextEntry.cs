using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.PlainText;

/// <summary>What the device says about one setting, reading or action: its own patterns, or else the model's.</summary>
internal sealed class TextEntry
{
    public TextEntry(Parameter parameter, Profile profile, TextFraming framing)
        : this(parameter.Coding.Lists, parameter.Coding.Options, profile, framing)
    {
        Parameter = parameter;
        Replies = [.. Inherit(TextKeys.Reply, parameter.Coding.Lists, profile).Select(ToPattern)];
        if (Acks.IsEmpty && !IsSilent)
        {
            Acks = Replies;
        }

        Announcements =
        [
            .. parameter
                .Coding.Lists[TextKeys.Unasked]
                .Select(row => new Announcement(ToPattern(row), TextValues.ParseMeaning(parameter, row.Meaning))),
        ];
        Assumed = TextValues.ParseMeaning(parameter, parameter.Coding.Options.GetValueOrDefault(TextKeys.Assume));

        LinePattern ToPattern(OptionRow row) => framing.ToPattern(row.Text);
    }

    public TextEntry(DeviceAction action, Profile profile, TextFraming framing)
        : this(action.Lists, action.Options, profile, framing) { }

    private TextEntry(
        OptionLists lists,
        ImmutableDictionary<string, string> options,
        Profile profile,
        TextFraming framing
    )
    {
        var acks = Inherit(TextKeys.Ack, lists, profile);
        IsSilent = acks is [var only] && TextKeys.IsNone(only.Text);
        Acks = IsSilent ? [] : [.. acks.Select(row => framing.ToPattern(row.Text))];
        WriteTimeout = options.TryGetValue(TextKeys.Takes, out var time) ? Durations.Parse(time) : null;
    }

    /// <summary>Null for an action.</summary>
    public Parameter? Parameter { get; }

    /// <summary>The answers to its query.</summary>
    public ImmutableArray<LinePattern> Replies { get; } = [];

    /// <summary>The lines that accept its command. Unless the profile says otherwise, they are its replies.</summary>
    public ImmutableArray<LinePattern> Acks { get; }

    /// <summary>The device says nothing when it accepts the command.</summary>
    public bool IsSilent { get; }

    public ImmutableArray<Announcement> Announcements { get; } = [];

    /// <summary>For a reading that is only ever announced: its value until then.</summary>
    public Value? Assumed { get; }

    /// <summary>Null if its command is answered within the model's time-out.</summary>
    public TimeSpan? WriteTimeout { get; }

    /// <summary>The values in a line that fits a reply by its fixed text. Null if it fits none so.</summary>
    public List<string>? MatchReply(string line) =>
        Replies
            .Where(reply => !reply.FitsAnything)
            .Select(reply => reply.Match(line))
            .FirstOrDefault(values => values is not null);

    private static ImmutableArray<OptionRow> Inherit(string key, OptionLists own, Profile profile) =>
        own[key].IsEmpty ? profile.Lists[key] : own[key];
}

/// <summary>A line that a device sends of its own accord.</summary>
/// <param name="Meaning">Null if the value is in the line.</param>
internal sealed record Announcement(LinePattern Pattern, Value? Meaning);
