namespace FleetControl.Domain.Profiles;

/// <summary>The columns of a manual's acceptability table: states in which a device may refuse a command.</summary>
internal enum Condition
{
    Security,
    Standby,
    NoSignal,
    Shutter,
    Freeze,
    TestPattern,
    Remote,
}

/// <summary>One row of a manual's acceptability table.</summary>
/// <param name="Refused">The conditions under which the command is refused.</param>
/// <param name="Inputs">The only inputs on which it is accepted; empty for all.</param>
/// <param name="Needs">What else the manual demands and no query can tell, such as "a still image".</param>
internal sealed record Acceptability(
    ImmutableArray<Condition> Refused,
    ImmutableArray<Value> Inputs,
    string? Needs = null
)
{
    public static Acceptability Always { get; } = new([], []);

    /// <summary>The settings and readings whose values decide whether the command is accepted, power first.</summary>
    public ImmutableArray<string> DependsOn { get; } = ListDependencies(Refused, Inputs);

    /// <summary>Whether the command is refused while a setting or reading has this value.</summary>
    public bool IsRefusedWhen(string name, Value value) =>
        name switch
        {
            Names.Input => !Inputs.IsEmpty && !Inputs.Contains(value),
            Names.Power => value != Value.On && Refused.Contains(Condition.Standby),
            Names.Signal => value == Value.Absent && Refused.Contains(Condition.NoSignal),
            Names.Shutter => value == Value.Closed && Refused.Contains(Condition.Shutter),
            Names.Freeze => value == Value.On && Refused.Contains(Condition.Freeze),
            Names.TestPattern => value != Value.Off && Refused.Contains(Condition.TestPattern),
            _ => false,
        };

    /// <summary>The setting or reading that shows whether a condition holds. Null if no query can tell.</summary>
    public static string? ShownBy(Condition condition) =>
        condition switch
        {
            Condition.Standby => Names.Power,
            Condition.NoSignal => Names.Signal,
            Condition.Shutter => Names.Shutter,
            Condition.Freeze => Names.Freeze,
            Condition.TestPattern => Names.TestPattern,
            _ => null,
        };

    private static ImmutableArray<string> ListDependencies(
        ImmutableArray<Condition> refused,
        ImmutableArray<Value> inputs
    )
    {
        var names = refused.Order().Select(ShownBy).OfType<string>().ToImmutableArray();
        return inputs.IsEmpty ? names : names.Add(Names.Input);
    }
}
