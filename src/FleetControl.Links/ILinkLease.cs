using FleetControl.Domain.Fleets;

namespace FleetControl.Links;

/// <summary>
/// This server's right to use a link. It is checked at the last moment before a link is opened, and before each write.
/// </summary>
internal interface ILinkLease
{
    /// <summary>Ends once it is certain that no other server can be using the link.</summary>
    /// <exception cref="Protocols.LinkException">The link is not on this machine.</exception>
    ValueTask RequireAsync(LinkAddress link);
}
