using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Fleets;

/// <summary>What to do when a setting is changed at the device.</summary>
internal enum DriftPolicy
{
    /// <summary>Leave a change made at the device until someone asks for that setting again.</summary>
    Report,

    /// <summary>Put it back.</summary>
    Enforce,
}

/// <summary>One row of the device list.</summary>
internal sealed record DeviceSpec(string Id, Profile Profile, LinkAddress Link)
{
    private readonly ImmutableArray<string>? _rooms;

    public string Name { get; init; } = Id;

    /// <summary>What its data is stored under, in lower case. That stays the same when its id is changed.</summary>
    public string StorageKey { get; init; } = StorageKeyOf(Id);

    /// <summary>The ids that it had before.</summary>
    public ImmutableArray<string> FormerIds { get; init; } = [];

    /// <summary>Its address on a daisy chain.</summary>
    public string? Address { get; init; }

    /// <summary>Other devices are on the same line, as on a daisy chain.</summary>
    public bool SharesLine { get; init; }

    /// <summary>The single words of its groups cell.</summary>
    public ImmutableArray<string> Groups { get; init; } = [];

    /// <summary>The parts of its groups cell that have several words. Each is a selector too.</summary>
    public ImmutableArray<string> Phrases { get; init; } = [];

    /// <summary>Its groups as people read them, with a name such as East Wing in place of its words.</summary>
    public ImmutableArray<string> Rooms
    {
        get => _rooms ?? Groups;
        init => _rooms = value;
    }

    /// <summary>What <c>input: NAME</c> means on this device.</summary>
    public ImmutableDictionary<string, Value> InputNames { get; init; } = ImmutableDictionary<string, Value>.Empty;

    public DriftPolicy Drift { get; init; }

    /// <summary>The interval between its most frequent polls.</summary>
    public TimeSpan PollInterval { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The name of the mains circuit whose limit on power-ons it is under.</summary>
    public string? Circuit { get; init; }

    public string? User { get; init; }

    public Secret? Password { get; init; }

    public bool IsIn(string groupOrPhrase) =>
        Groups.Concat(Phrases).Contains(groupOrPhrase, StringComparer.OrdinalIgnoreCase);

    /// <summary>The value that a text means here, where it may be the venue's name for an input.</summary>
    public Value? ParseValue(Parameter setting, string text) =>
        setting.Name == Names.Input && FindInputName(text) is { } name ? InputNames[name] : setting.Parse(text);

    /// <summary>The key of <see cref="InputNames"/> that a text is a spelling of.</summary>
    public string? FindInputName(string text)
    {
        var name = text.Trim().ToLowerInvariant();
        if (InputNames.ContainsKey(name))
        {
            return name;
        }

        // The model's own word for an input is never taken for a looser spelling of one of the venue's.
        var isOwnWord = InputNames.IsEmpty || Profile.CanSet(Names.Input, Value.Word(name));
        return isOwnWord ? null : Spelling.Find(name, InputNames.Keys);
    }

    /// <summary>A value as it is shown. An input has the venue's names for it in front: "laptop (HDMI 1)".</summary>
    public string TitleOf(string name, Value value)
    {
        var title = Profile.Find(name)?.TitleOf(value) ?? value.Text;
        if (name != Names.Input || InputNames.IsEmpty)
        {
            return title;
        }

        var ownNames = InputNames.Where(input => input.Value.Text == value.Text).Select(input => input.Key).ToList();
        return ownNames.Count == 0 ? title : $"{string.Join(", ", ownNames.Order(StringComparer.Ordinal))} ({title})";
    }

    /// <summary>A message about this device, with the name of each input that it gives by code.</summary>
    public string WithInputTitles(string message) =>
        ScreenWords.WithInputTitles(message, code => TitleOf(Names.Input, Value.Word(code)));

    /// <summary>Whether the two differ at most in what people call them and how scenes select them.</summary>
    public bool IsDrivenAlike(DeviceSpec other) =>
        Id == other.Id
        && StorageKey == other.StorageKey
        && Link == other.Link
        && Address == other.Address
        && SharesLine == other.SharesLine
        && Drift == other.Drift
        && PollInterval == other.PollInterval
        && Circuit == other.Circuit
        && User == other.User
        && Password == other.Password
        && Profile.Fingerprint == other.Profile.Fingerprint;

    /// <summary>The key of a device that has always had this id. Retyping it in another case loses nothing.</summary>
    public static string StorageKeyOf(string id) => id.ToLowerInvariant();
}
