namespace FleetControl.Simulator.Christie;

/// <summary>One line of a Christie's status system.</summary>
/// <param name="State">One of the constants here.</param>
internal sealed record StatusItem(string Group, int Index, string Value, string Label, int State = StatusItem.Fine)
{
    public const int Fine = 0;
    public const int Warning = 1;
    public const int Error = 2;

    /// <summary>The data of its reply frame.</summary>
    public string ToReply() =>
        FormattableString.Invariant(
            $"{Index:000} {State:000} \"{ChristieMessage.Escape(Value)}\" \"{ChristieMessage.Escape(Label)}\""
        );

    /// <summary>The frame that tells of its present state, unasked.</summary>
    public string ToNotice()
    {
        var text = ChristieMessage.Escape(FormattableString.Invariant($"(SST+{Group}?{Index:000}) {Label} = {Value}"));
        return State switch
        {
            Warning => $"(65535 00000 ERR00000 \"System Warning: {text}\")",
            Error => $"(65535 00000 ERR00000 \"System Error: {text}\")",
            _ => $"(65535 00000 FYI00000 \"{text}\")",
        };
    }
}
