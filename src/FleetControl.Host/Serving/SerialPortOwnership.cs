using FleetControl.Actors.Clustering;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;

namespace FleetControl.Host.Serving;

/// <summary>
/// Checks that it is clear which machine has each serial port. Two machines can each have a /dev/ttyUSB0, with
/// different projectors on it, so which is meant is never guessed.
/// </summary>
internal static class SerialPortOwnership
{
    /// <param name="node">Null for a single server.</param>
    public static void EnsureUnambiguous(Fleet fleet, NodeOptions? node)
    {
        if (node is null)
        {
            EnsureAtMostOneNode(fleet);
        }
        else
        {
            EnsureEveryPortNamesItsNode(fleet, node);
        }
    }

    private static void EnsureAtMostOneNode(Fleet fleet)
    {
        var serialLinks = fleet.Devices.Select(device => device.Link).OfType<LinkAddress.Serial>();
        var nodeNames = serialLinks.Select(link => link.Node).OfType<string>().Distinct();
        if (nodeNames.Count() > 1)
        {
            throw new InputException(
                "The device list has serial ports of several nodes, and this is a single server. "
                    + "Run it as a cluster, or take node= out of the links."
            );
        }
    }

    private static void EnsureEveryPortNamesItsNode(Fleet fleet, NodeOptions node)
    {
        var withoutNode = fleet.Devices.FirstOrDefault(device => device.Link is LinkAddress.Serial { Node: null });
        if (withoutNode is not null)
        {
            throw new InputException(
                $"In a cluster a serial link must say which node has the port, and that of {withoutNode.Id} does not. "
                    + $"In the device list, write {withoutNode.Link}&node={node.Name}."
            );
        }
    }
}
