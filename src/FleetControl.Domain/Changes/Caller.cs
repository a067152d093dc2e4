namespace FleetControl.Domain.Changes;

/// <summary>Who makes a change.</summary>
/// <param name="Key">A second change with this key is the same one, sent again.</param>
internal sealed record Caller(string Name, string? Key = null);
