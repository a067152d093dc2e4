namespace FleetControl.Application;

/// <summary>What the server knows about whether its devices are real.</summary>
/// <param name="IsSimulated">It serves the demo or a rehearsal copy. False does not prove that they are real.</param>
internal sealed record VenueKind(bool IsSimulated)
{
    /// <summary>It serves a rehearsal's copy of a venue.</summary>
    public bool IsRehearsal { get; init; }

    /// <summary>Its files mirror those of a venue that is running, so an edit of them would be lost.</summary>
    public bool IsReadOnly { get; init; }
}
