using System.Runtime.CompilerServices;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.PlainText;

/// <summary>One model's way of speaking, as its profile describes it. All devices of the model share it.</summary>
internal sealed class TextDialect
{
    private static readonly ConditionalWeakTable<Profile, TextDialect> DialectsByProfile = [];

    private readonly Dictionary<string, TextEntry> _parameters;
    private readonly Dictionary<string, TextEntry> _actions;
    private readonly List<(LinePattern Pattern, RefusalKind Kind)> _refusals;
    private readonly List<LinePattern> _ignored;

    private TextDialect(Profile profile)
    {
        Profile = profile;
        Framing = new TextFraming(profile);
        _parameters = profile.Parameters.ToDictionary(
            parameter => parameter.Name,
            parameter => new TextEntry(parameter, profile, Framing)
        );
        _actions = profile.Actions.ToDictionary(
            action => action.Name,
            action => new TextEntry(action, profile, Framing)
        );
        _refusals =
        [
            .. profile
                .Lists[TextKeys.Refusals]
                .Select(row => (Framing.ToPattern(row.Text), RefusalKinds[row.Meaning!])),
        ];
        _ignored = [.. profile.Lists[TextKeys.Ignore].Select(row => Framing.ToPattern(row.Text))];
    }

    /// <summary>What a profile may say that a refusal means.</summary>
    public static ImmutableSortedDictionary<string, RefusalKind> RefusalKinds { get; } =
        new Dictionary<string, RefusalKind>
        {
            ["not-now"] = RefusalKind.NotNow,
            ["bad-value"] = RefusalKind.BadValue,
            ["unsupported"] = RefusalKind.Unsupported,
            ["fault"] = RefusalKind.Fault,
        }.ToImmutableSortedDictionary(StringComparer.OrdinalIgnoreCase);

    public Profile Profile { get; }

    public TextFraming Framing { get; }

    /// <param name="profile">One in which no fault was found.</param>
    public static TextDialect Of(Profile profile) => DialectsByProfile.GetValue(profile, key => new TextDialect(key));

    public TextEntry GetEntry(DeviceRequest request) =>
        request is DeviceRequest.Act ? _actions[request.Name] : _parameters[request.Name];

    public DeviceReply.Refused? FindRefusal(string line)
    {
        foreach (var (pattern, kind) in _refusals)
        {
            if (pattern.Fits(line))
            {
                return new DeviceReply.Refused(kind, TextCoding.ToReadable(line));
            }
        }

        return null;
    }

    /// <summary>Whether the profile knows the line as one that the device sends of its own accord.</summary>
    public bool IsUnasked(string line) =>
        _ignored.Exists(pattern => pattern.Fits(line))
        || _parameters.Values.Any(entry => entry.Announcements.Any(known => known.Pattern.Fits(line)));

    /// <summary>The entries of the one query that the line is a reply to. None if it could answer several.</summary>
    public List<TextEntry> FindSubjects(string line)
    {
        var entries = _parameters
            .Values.Where(entry => entry.Parameter!.Read is not null && entry.MatchReply(line) is not null)
            .ToList();
        var queryCount = entries.DistinctBy(entry => entry.Parameter!.Read!.Text).Count();
        return queryCount == 1 ? entries : [];
    }

    /// <summary>What a line that nobody waited for says about the device.</summary>
    public IEnumerable<(string Name, Value Value)> ReadUnasked(string line)
    {
        if (FindRefusal(line) is not null)
        {
            yield break;
        }

        var subjects = FindSubjects(line);
        foreach (var (name, entry) in _parameters)
        {
            var isReply = subjects.Contains(entry) && entry.Assumed is null;
            var value = isReply ? TextValues.Decode(entry.Parameter!, entry.MatchReply(line)!) : null;
            if ((value ?? FindAnnouncedValue(entry, line)) is { } found)
            {
                yield return (name, found);
            }
        }
    }

    private static Value? FindAnnouncedValue(TextEntry entry, string line)
    {
        foreach (var (pattern, meaning) in entry.Announcements)
        {
            if (pattern.Match(line) is { } codes)
            {
                return meaning ?? TextValues.Decode(entry.Parameter!, codes);
            }
        }

        return null;
    }
}
