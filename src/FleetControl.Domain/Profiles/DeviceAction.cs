namespace FleetControl.Domain.Profiles;

/// <summary>A command that does something once and leaves no state to keep, such as auto-setup.</summary>
internal sealed record DeviceAction(string Name, WireCommand Command)
{
    /// <summary>The settings that it may change, which are read again afterwards. Empty if that is not known.</summary>
    public ImmutableArray<string> Disturbs { get; init; } = [];

    /// <summary>Facts that only one protocol family understands.</summary>
    public ImmutableDictionary<string, string> Options { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>Those of the family's keys that hold several texts.</summary>
    public OptionLists Lists { get; init; } = OptionLists.Empty;

    /// <summary>The keys of this entry that no manual of this model confirms.</summary>
    public ImmutableArray<string> Unconfirmed { get; init; } = [];
}
