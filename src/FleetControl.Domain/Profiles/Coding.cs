namespace FleetControl.Domain.Profiles;

/// <summary>How a parameter's values look on the wire. The protocol family gives these facts their framing.</summary>
internal sealed record Coding
{
    /// <summary>The code that is sent for each choice.</summary>
    public ImmutableDictionary<Value, string> Codes { get; init; } = ImmutableDictionary<Value, string>.Empty;

    /// <summary>The meaning of each code that a query can bring back; <c>*</c> stands for any other.</summary>
    public ImmutableDictionary<string, Value> Replies { get; init; } = ImmutableDictionary<string, Value>.Empty;

    /// <summary>The width of a number on the wire, its sign included; 0 for no padding.</summary>
    public int Digits { get; init; }

    /// <summary>Added to a menu value to get the number on the wire.</summary>
    public int Offset { get; init; }

    /// <summary>A positive number carries its sign too.</summary>
    public bool HasPlus { get; init; }

    /// <summary>What a reading on the wire is divided by.</summary>
    public int Divisor { get; init; } = 1;

    /// <summary>Facts that only one protocol family understands.</summary>
    public ImmutableDictionary<string, string> Options { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>Those of the family's keys that hold several texts.</summary>
    public OptionLists Lists { get; init; } = OptionLists.Empty;
}
