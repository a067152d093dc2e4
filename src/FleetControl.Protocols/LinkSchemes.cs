namespace FleetControl.Protocols;

/// <summary>The schemes of network links that belong to no one family.</summary>
internal static class LinkSchemes
{
    /// <summary>A plain byte stream: a device's own port, or a serial server.</summary>
    public const string Tcp = "tcp";
}
