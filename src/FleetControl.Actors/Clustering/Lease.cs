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
    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(20);

    private long _heldUntilTicks;
    private volatile bool _hasEnded;

    /// <summary>This node's name. Null for a single server.</summary>
    public string? Node => node;

    public bool IsClustered => node is not null;

    public bool IsHeld => !IsClustered || clock.GetUtcNow().UtcTicks < Volatile.Read(ref _heldUntilTicks);

    public void HoldUntil(DateTimeOffset moment) => Volatile.Write(ref _heldUntilTicks, moment.UtcTicks);

    public void Release() => HoldUntil(DateTimeOffset.MinValue);

    /// <summary>The node has stopped, and its process may go on. Nothing waits for this lease any longer.</summary>
    public void End()
    {
        Release();
        _hasEnded = true;
    }

    /// <summary>Waits until the lease is held.</summary>
    /// <exception cref="OperationCanceledException">It never will be.</exception>
    public async ValueTask WaitAsync(CancellationToken cancellation = default)
    {
        while (!IsHeld)
        {
            if (_hasEnded)
            {
                throw new OperationCanceledException("This node has left its cluster.");
            }

            await Task.Delay(CheckInterval, clock, cancellation);
        }
    }

    /// <exception cref="LinkException">The link is a serial port that this node does not have.</exception>
    public ValueTask RequireAsync(LinkAddress link)
    {
        if (IsClustered && link is LinkAddress.Serial serial && serial.Node != node)
        {
            throw new LinkException(FailureKind.Unreachable, DescribeForeignPort(serial));
        }

        return WaitAsync();
    }

    private static string DescribeForeignPort(LinkAddress.Serial serial)
    {
        if (serial.Node is null)
        {
            return $"serial port {serial.Port} is on no node; add node=NAME to its link";
        }

        return $"serial port {serial.Port} is on the node {serial.Node}, which is not running";
    }
}
