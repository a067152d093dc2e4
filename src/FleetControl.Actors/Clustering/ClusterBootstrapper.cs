using Akka.Actor;
using Akka.Cluster;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;
using Microsoft.Extensions.Logging;

namespace FleetControl.Actors.Clustering;

/// <summary>Gets this node into the database's cluster, or founds it. So the nodes may start in any order.</summary>
internal sealed partial class ClusterBootstrapper(
    ActorSystem system,
    NodeOptions node,
    ILogger<ClusterBootstrapper> logger
)
{
    /// <summary>A founder has the database's lock alone for a moment too, so one refusal proves nothing.</summary>
    private const int MaxRefusalsInARow = 2;

    private const int FirstWarningAttempt = 10;
    private const int AttemptsPerWarning = 30;

    private static readonly TimeSpan AttemptInterval = TimeSpan.FromSeconds(1);

    /// <exception cref="StorageException">A single server has the database.</exception>
    public async Task JoinAsync(DatabaseOwnership ownership, CancellationToken cancellation)
    {
        var cluster = Cluster.Get(system);
        var otherSeeds = GetOtherSeeds(cluster.SelfAddress);
        var memberUp = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        cluster.RegisterOnMemberUp(memberUp.SetResult);

        var refusalsInARow = 0;
        for (var attempt = 1; !memberUp.Task.IsCompleted; attempt++)
        {
            var mayFound = cluster.State.Members.IsEmpty && node.Seeds.Contains(node.Listen);
            if (mayFound && await ownership.TryBecomeOwnerAsync(isShared: true))
            {
                cluster.Join(cluster.SelfAddress);
                await memberUp.Task.WaitAsync(cancellation);
                return;
            }

            var isOpenToNodes = await ownership.PrepareToJoinAsync();
            refusalsInARow = isOpenToNodes ? 0 : refusalsInARow + 1;
            if (refusalsInARow > MaxRefusalsInARow)
            {
                throw ownership.InUseException;
            }

            // Akka keeps asking the seeds by itself.
            if (attempt == 1 && otherSeeds.Count > 0)
            {
                cluster.JoinSeedNodes(otherSeeds);
            }

            if (attempt % AttemptsPerWarning == FirstWarningAttempt)
            {
                LogWaiting(string.Join(", ", node.Seeds.Select(seed => $"{seed.Host}:{seed.Port}")));
            }

            await Task.WhenAny(memberUp.Task, Task.Delay(AttemptInterval, cancellation));
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private List<Address> GetOtherSeeds(Address self)
    {
        var seeds = node.Seeds.Select(seed => self.WithHost(seed.Host).WithPort(seed.Port));
        return seeds.Where(seed => seed != self).ToList();
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Still waiting to join the cluster at {Seeds}. "
            + "Each seed must be written as in its own --cluster-listen, and have the same certificate."
    )]
    private partial void LogWaiting(string seeds);
}
