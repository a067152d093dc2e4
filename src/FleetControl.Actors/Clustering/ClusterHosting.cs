using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Hosting;
using FleetControl.Actors.Devices;
using FleetControl.Domain.Nodes;

namespace FleetControl.Actors.Clustering;

/// <summary>Runs the same actors across nodes: the devices in shards, and the head office as a singleton.</summary>
internal static class ClusterHosting
{
    public const string ShardType = "lines";

    /// <summary>
    /// A lost node is noticed after about 3 s, given up on after 3 more, and replaced once its lease must have run out.
    /// Shards are kept in memory and not in the journal, so that they can move while the database is down.
    /// </summary>
    private static readonly string Settings = $$"""
        akka.actor.serialization-settings.allow-unregistered-types = off
        akka.remote { log-remote-lifecycle-events = off, retry-gate-closed-for = 1s }
        akka.cluster {
            allow-weakly-up-members = off
            seed-node-timeout = 1s
            retry-unsuccessful-join-after = 2s
            periodic-tasks-initial-delay = 200ms
            gossip-interval = 300ms
            leader-actions-interval = 300ms
            unreachable-nodes-reaper-interval = 300ms
            failure-detector { heartbeat-interval = 500ms, acceptable-heartbeat-pause = 2500ms }
            downing-provider-class = "Akka.Cluster.SBR.SplitBrainResolverProvider, Akka.Cluster"
            split-brain-resolver { active-strategy = keep-majority, stable-after = 3s }
            down-removal-margin = {{(int)Quorum.Term.TotalMilliseconds}}ms
            singleton { hand-over-retry-interval = 500ms, min-number-of-hand-over-retries = 60 }
            singleton-proxy { singleton-identification-interval = 200ms, buffer-size = 10000, log-singleton-identification-failure = off }
            sharding {
                state-store-mode = ddata
                distributed-data.durable.keys = []
                passivate-idle-entity-after = off
                retry-interval = 500ms
                rebalance-interval = 2s
                buffer-size = 500000
            }
        }
        """;

    public static AkkaConfigurationBuilder AsNode(this AkkaConfigurationBuilder akka, NodeOptions node) =>
        akka.AddSetup(new NodeTransport.NodeSetup(node))
            .AddHocon(NodeTransport.Settings, HoconAddMode.Prepend)
            .WithClustering(new ClusterOptions { Roles = [MemberExtensions.RolePrefix + node.Name] })
            .AddHocon(Settings, HoconAddMode.Prepend)
            .AddHocon(
                ClusterSharding.DefaultConfig().WithFallback(ClusterSingleton.DefaultConfig()),
                HoconAddMode.Append
            )
            .WithCustomSerializer("fleet-cluster", ClusterSerializer.Types.Values, system => new ClusterSerializer(
                system
            ))
            .WithActors(
                (system, registry, resolver) =>
                {
                    var region = ClusterSharding
                        .Get(system)
                        .Start(
                            ShardType,
                            shard => resolver.Props<FleetSupervisor>(shard),
                            ClusterShardingSettings.Create(system),
                            new ShardRouter.Extractor(),
                            new ShardAllocation(Cluster.Get(system)),
                            PoisonPill.Instance
                        );
                    registry.Register<FleetSupervisor>(system.ActorOf(resolver.Props<ShardRouter>(region), "devices"));
                }
            )
            .WithActor<LeaseRenewalActor>("peers")
            .WithActor<EventReplicatorActor>("relay", typeof(IPublished), typeof(VenueSupervisorStarted))
            .WithActors(
                (system, registry, resolver) =>
                {
                    var manager = system.ActorOf(
                        ClusterSingletonManager.Props(
                            resolver.Props<VenueSupervisor>(),
                            PoisonPill.Instance,
                            ClusterSingletonManagerSettings.Create(system)
                        ),
                        "head-office"
                    );
                    registry.Register<VenueSupervisor>(
                        system.ActorOf(
                            ClusterSingletonProxy.Props(
                                manager.Path.ToStringWithoutAddress(),
                                ClusterSingletonProxySettings.Create(system)
                            ),
                            "head-office-proxy"
                        )
                    );
                }
            );
}
