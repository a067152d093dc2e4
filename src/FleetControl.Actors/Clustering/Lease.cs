using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Links;
using FleetControl.Protocols;

namespace FleetControl.Actors.Clustering;

/// <summary>
/// A node's right to write, to a device or to the journal. It runs out by itself, so a node that wakes from a freeze
/// has lost it before it learns that the others have taken over. A single server has it for ever.
/// </summary>
/// <param name="node">Null for a single server.</param>
internal sealed class Lease(SteadyClock clock, string? node) : ILinkLease
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(20);

    private long _until;

    public bool IsOfCluster => node is not null;

    public bool IsHeld => node is null || clock.GetUtcNow().UtcTicks < Volatile.Read(ref _until);

    public void HoldUntil(DateTimeOffset moment) => Volatile.Write(ref _until, moment.UtcTicks);

    public async ValueTask WaitAsync(CancellationToken cancellation = default)
    {
        while (!IsHeld)
        {
            await Task.Delay(Pace, clock, cancellation);
        }
    }

    public ValueTask RequireAsync(LinkAddress link) =>
        IsOfCluster && link is LinkAddress.Serial serial && serial.Node != node
            ? throw new LinkException(
                FailureKind.Unreachable,
                $"serial port {serial.Port} is on {(serial.Node is null ? "no node; add node=NAME to its link" : $"the node {serial.Node}, which is not running")}"
            )
            : WaitAsync();
}
