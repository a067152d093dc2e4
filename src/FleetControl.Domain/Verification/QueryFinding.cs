namespace FleetControl.Domain.Verification;

/// <summary>What one query showed, in a technician's words.</summary>
/// <param name="Query">As the profile spells it.</param>
internal sealed record QueryFinding(string Name, string Query, Verdict Verdict)
{
    public Value? Value { get; init; }

    /// <summary>The code of a refusal, or the text of an odd answer. Safe to show.</summary>
    public string? Text { get; init; }

    /// <summary>The present state that accounts for a refusal or a silence, such as "power is off".</summary>
    public string? ExplainedBy { get; init; }

    public string? Advice { get; init; }

    /// <summary>The device and its profile disagree, or the device says that it has failed.</summary>
    public bool NeedsAttention { get; init; }

    /// <summary>Its name belongs in the device's skip column.</summary>
    public bool ShouldSkip { get; init; }
}
