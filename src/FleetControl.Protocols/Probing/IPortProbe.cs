namespace FleetControl.Protocols.Probing;

/// <summary>
/// Recognizes a family's devices on a network port of their own, where they say nothing until they are asked. It only
/// reads, and tries no password. The ports are the default ones of the family's profiles.
/// </summary>
internal interface IPortProbe
{
    /// <returns>Null if no device of this family answers.</returns>
    Task<ProbeResult?> IdentifyAsync(Prober prober, int port);
}
