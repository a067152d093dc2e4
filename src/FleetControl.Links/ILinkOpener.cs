using FleetControl.Domain.Fleets;

namespace FleetControl.Links;

/// <summary>Opens links in place of this machine's sockets and serial ports.</summary>
internal interface ILinkOpener
{
    /// <exception cref="IOException">The other end cannot be reached.</exception>
    Task<ILink> OpenAsync(LinkAddress address);
}
