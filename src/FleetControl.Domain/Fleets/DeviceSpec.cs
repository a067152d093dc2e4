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

    /// <summary>Null if it cannot be woken over the network.</summary>
    public WakeAddress? Wake { get; init; }

    /// <summary>What <c>check</c> has to say about a cell of its row that is ignored.</summary>
    public string? Note { get; init; }

    /// <summary>What the device itself calls its inputs, by value. Empty as read from the device list.</summary>
    public ImmutableDictionary<Value, string> InputLabels { get; init; } = ImmutableDictionary<Value, string>.Empty;

    public string? User { get; init; }

    public Secret? Password { get; init; }

    public bool IsIn(string groupOrPhrase) =>
        Groups.Concat(Phrases).Contains(groupOrPhrase, StringComparer.OrdinalIgnoreCase);

    /// <summary>The value that a text means here, where it may be the venue's name for an input.</summary>
    public Value? ParseValue(Parameter setting, string text)
    {
        if (setting.Name != Names.Input)
        {
            return setting.Parse(text);
        }

        return FindInputName(text) is { } name ? InputNames[name] : ParseOwnInput(setting, text);
    }

    /// <summary>The name of an input without the venue's: the device's own if it has one, or else the model's.</summary>
    public string OwnTitleOf(Parameter input, Value value)
    {
        var title = InputLabels.GetValueOrDefault(value) ?? input.TitleOf(value);
        return InputLabels.IsEmpty || ParseOwnInput(input, title) == value ? title : value.Text;
    }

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
        if (Profile.Find(name) is not { } parameter)
        {
            return value.Text;
        }

        if (name != Names.Input)
        {
            return parameter.TitleOf(value);
        }

        var title = OwnTitleOf(parameter, value);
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
        && Wake == other.Wake
        && User == other.User
        && Password == other.Password
        && Profile.Fingerprint == other.Profile.Fingerprint;

    /// <summary>The key of a device that has always had this id. Retyping it in another case loses nothing.</summary>
    public static string StorageKeyOf(string id) => id.ToLowerInvariant();

    /// <summary>A code is always itself. After that the device knows better than its profile what a name means.</summary>
    private Value? ParseOwnInput(Parameter input, string text)
    {
        var byProfile = input.Parse(text);
        var isCode = text.Trim().Equals(byProfile?.Text, StringComparison.OrdinalIgnoreCase);
        if (isCode || InputLabels.IsEmpty || Spelling.Find(text, InputLabels.Values) is not { } label)
        {
            return byProfile;
        }

        return InputLabels.First(labelled => labelled.Value == label).Key;
    }
}
