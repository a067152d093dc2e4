namespace FleetControl.Protocols.Probing;

/// <summary>
/// Recognizes a family's devices by what they say first on a new network connection. <c>probe</c> and <c>discover</c>
/// both use it. It only reads, and tries no password.
/// </summary>
internal interface IGreetingProbe
{
    /// <summary>What help texts call these devices.</summary>
    string Title { get; }

    /// <summary>A link to such a device, for help texts.</summary>
    string ExampleLink { get; }

    /// <summary>The TCP port that the devices listen on when they leave the factory.</summary>
    int Port { get; }

    /// <summary>The protocol is a standard that many makes speak beside their own, which can do more.</summary>
    bool IsVendorNeutral => false;

    /// <summary>Describes the device that has greeted, asking it for more if it needs no password.</summary>
    /// <returns>Null if the greeting is not this family's. Nothing has been sent then.</returns>
    Task<ProbeResult?> IdentifyAsync(Prober prober, string greeting);
}
