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
    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(1);

    /// <exception cref="StorageException">A single server has the database.</exception>
    public async Task JoinAsync(DatabaseOwnership tenancy, CancellationToken cancellation)
    {
        var cluster = Cluster.Get(system);
        var others = node
            .Seeds.Select(seed => cluster.SelfAddress.WithHost(seed.Host).WithPort(seed.Port))
            .Where(seed => seed != cluster.SelfAddress)
            .ToList();
        var admitted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        cluster.RegisterOnMemberUp(admitted.SetResult);
        for (var (round, refusals, isAsking) = (1, 0, false); !admitted.Task.IsCompleted; round++)
        {
            if (
                cluster.State.Members.IsEmpty
                && node.Seeds.Contains(node.Listen)
                && await tenancy.TryFoundAsync(isShared: true)
            )
            {
                cluster.Join(cluster.SelfAddress);
                await admitted.Task.WaitAsync(cancellation);
                return;
            }

            // A founder has the lock alone for a moment too.
            refusals =
                await tenancy.LookAsync() ? 0
                : refusals < 2 ? refusals + 1
                : throw tenancy.InUse;
            if (!isAsking && others.Count > 0)
            {
                cluster.JoinSeedNodes(others);
                isAsking = true;
            }

            if (round % 30 == 10)
            {
                LogWaiting(string.Join(", ", node.Seeds.Select(seed => $"{seed.Host}:{seed.Port}")));
            }

            await Task.WhenAny(admitted.Task, Task.Delay(Pace, cancellation));
            cancellation.ThrowIfCancellationRequested();
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Still waiting to join the cluster at {Seeds}. Each seed must be written as in its own --cluster-listen, and have the same certificate."
    )]
    private partial void LogWaiting(string seeds);
}
