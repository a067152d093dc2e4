namespace FleetControl.Protocols.Probing;

/// <summary>
/// Recognizes a family's devices by their answers to read-only queries. Its bytes also reach the devices of every
/// family that is tried later, and must do no harm there.
/// </summary>
internal interface IQueryProbe
{
    /// <summary>When it is safe to send the queries.</summary>
    ProbeStage Stage { get; }

    /// <summary>
    /// The low speed of devices that faster bytes could harm. A serial port is tried at this speed before any other.
    /// Null if the devices are looked for at the link's own speed only.
    /// </summary>
    int? SlowBaud => null;

    /// <summary>The silence that the devices need after each reply.</summary>
    TimeSpan Gap => TimeSpan.Zero;

    /// <summary>The addresses that a device can have on a daisy chain, that of unit 1 first.</summary>
    ImmutableArray<string> Addresses => [];

    /// <param name="address">The unit of a daisy chain to ask for, if the user named one.</param>
    /// <returns>Null if no device of this family answers.</returns>
    Task<ProbeResult?> IdentifyAsync(Prober prober, string? address);
}
