using Akka.Actor;
using Akka.Cluster;
using FleetControl.Domain.Nodes;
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

    /// <summary>Each return moves devices, so a node stays out until its links have stopped flapping.</summary>
    private const int SteadySurveysToRejoin = 5;

    /// <summary>A cluster that has not let this node in by then may have ended meanwhile.</summary>
    private const int MaxAttemptsAfterAsking = 30;

    private static readonly TimeSpan AttemptInterval = TimeSpan.FromSeconds(1);

    private readonly Cluster _cluster = Cluster.Get(system);
    private int _refusalsInARow;
    private int _steadySurveys;

    /// <exception cref="StorageException">A single server has the database.</exception>
    /// <exception cref="NodeDownException">It asked to join, and was not let in.</exception>
    public async Task JoinAsync(DatabaseOwnership ownership, CancellationToken cancellation)
    {
        var memberUp = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _cluster.RegisterOnMemberUp(memberUp.SetResult);

        await FoundOrAskToJoinAsync(ownership, cancellation);
        for (var attempt = 1; !memberUp.Task.IsCompleted; attempt++)
        {
            if (attempt > MaxAttemptsAfterAsking)
            {
                throw new NodeDownException();
            }

            await Task.WhenAny(memberUp.Task, Task.Delay(AttemptInterval, cancellation));
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private async Task FoundOrAskToJoinAsync(DatabaseOwnership ownership, CancellationToken cancellation)
    {
        var otherSeeds = GetOtherSeeds(_cluster.SelfAddress);
        var surveyor = new SeedSurveyor(system, _cluster.SelfAddress, otherSeeds);
        SeedSurvey? survey = null;
        for (var attempt = 1; ; attempt++)
        {
            var nextAttemptDue = Task.Delay(AttemptInterval, cancellation);
            if (MayFound(survey) && await ownership.TryBecomeOwnerAsync(isShared: true))
            {
                _cluster.Join(_cluster.SelfAddress);
                return;
            }

            survey = await surveyor.SurveyAsync();
            await EnsureOpenToNodesAsync(ownership);
            _steadySurveys = survey.CanJoin && ownership.IsConnected ? _steadySurveys + 1 : 0;
            if (_steadySurveys >= (node.IsRejoining ? SteadySurveysToRejoin : 1))
            {
                _cluster.JoinSeedNodes(otherSeeds);
                return;
            }

            if (attempt % AttemptsPerWarning == FirstWarningAttempt)
            {
                WarnOfWaiting();
            }

            await nextAttemptDue;
        }
    }

    private bool MayFound(SeedSurvey? survey)
    {
        var isSeed = node.Seeds.Contains(node.Listen);
        return isSeed && (!node.IsRejoining || survey is { RulesOutRunningMajority: true });
    }

    private async Task EnsureOpenToNodesAsync(DatabaseOwnership ownership)
    {
        var isOpenToNodes = await ownership.PrepareToJoinAsync();
        _refusalsInARow = isOpenToNodes ? 0 : _refusalsInARow + 1;
        if (_refusalsInARow > MaxRefusalsInARow)
        {
            throw ownership.InUseException;
        }
    }

    private void WarnOfWaiting()
    {
        var seeds = string.Join(", ", node.Seeds.Select(seed => $"{seed.Host}:{seed.Port}"));
        if (node.IsRejoining)
        {
            LogWaitingToRejoin(seeds);
            return;
        }

        LogWaiting(seeds);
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

    [LoggerMessage(
        LogLevel.Warning,
        "Still waiting to rejoin the cluster at {Seeds}. This node must reach the database and every running node. "
            + "If all the others are switched off, restart this one, and it drives the venue alone."
    )]
    private partial void LogWaitingToRejoin(string seeds);
}
