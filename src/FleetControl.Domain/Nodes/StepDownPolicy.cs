namespace FleetControl.Domain.Nodes;

/// <summary>How a member stands with the other nodes and with the database, at one moment.</summary>
/// <param name="IsCutFromOlderMember">It cannot reach an older member that others still reach.</param>
/// <param name="IsCutFromDatabase">It cannot reach the database, and another member can.</param>
internal sealed record NodeContact(bool HasLease, bool IsCutFromOlderMember, bool IsCutFromDatabase);

/// <summary>
/// Decides when a member gives up its place, so that the others take over and it joins anew. It counts ticks, as time
/// that was spent frozen proves nothing.
/// </summary>
internal sealed record StepDownPolicy(int TicksWithoutLease = 0, int TicksWithCutLink = 0, int TicksWithoutDatabase = 0)
{
    public const int TicksPerLease = 10;

    /// <summary>
    /// Longer than the split-brain resolver takes. Others may go on answering Akka's heartbeats from a node that they
    /// have removed, which then never finds out from Akka.
    /// </summary>
    private const int MaxTicksWithoutLease = 4 * TicksPerLease;

    /// <summary>Sooner than the split-brain resolver, which would take down both ends of the link.</summary>
    private const int MaxTicksWithCutLink = 2;

    /// <summary>When the database returns, the nodes do not all notice at once.</summary>
    private const int MaxTicksWithoutDatabase = 15;

    /// <summary>Why it is to step down; null if it stays.</summary>
    public string? Reason =>
        this switch
        {
            { TicksWithoutLease: >= MaxTicksWithoutLease } => "No majority answers",
            { TicksWithCutLink: >= MaxTicksWithCutLink } => "The link to one other node is cut",
            { TicksWithoutDatabase: >= MaxTicksWithoutDatabase } => "Only other nodes reach the database",
            _ => null,
        };

    public StepDownPolicy Tick(NodeContact contact) =>
        new(
            contact.HasLease ? 0 : TicksWithoutLease + 1,
            contact.IsCutFromOlderMember ? TicksWithCutLink + 1 : 0,
            contact.IsCutFromDatabase ? TicksWithoutDatabase + 1 : 0
        );
}
