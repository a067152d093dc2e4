using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Hosting;
using FleetControl.Actors.Devices;
using FleetControl.Domain.Nodes;

namespace FleetControl.Actors.Clustering;

/// <summary>
/// Runs the same actors across nodes: the devices in shards, and the <see cref="VenueSupervisor"/> as a singleton.
/// The names given here are in actor paths, by which nodes of different versions find each other.
/// </summary>
internal static class ClusterHosting
{
    private const string ShardTypeName = "lines";

    /// <summary>
    /// A lost node is noticed after about 3 s, given up on after 3 more, and replaced once its lease must have run out.
    /// Shards are kept in memory and not in the journal, so that they can move while the database is down.
    /// An unstable network need not take every node down, as the <see cref="Lease"/> stops those that are in doubt.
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
            split-brain-resolver { active-strategy = keep-majority, stable-after = 3s, down-all-when-unstable = off }
            down-removal-margin = {{(int)Quorum.LeaseDuration.TotalMilliseconds}}ms
            singleton { hand-over-retry-interval = 500ms, min-number-of-hand-over-retries = 60 }
            singleton-proxy {
                singleton-identification-interval = 200ms
                buffer-size = 10000
                log-singleton-identification-failure = off
            }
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

    /// <summary>Actors start in the order in which they are added.</summary>
    public static AkkaConfigurationBuilder WithClusterNode(this AkkaConfigurationBuilder akka, NodeOptions node) =>
        akka.WithNodeTransport(node)
            .WithClusterSettings(node)
            .WithClusterSerializer()
            .WithActor<MemberListActor>(MemberListActor.Name)
            .WithShardedFleetSupervisor()
            .WithLeaseRenewal()
            .WithEventReplicator()
            .WithVenueSupervisorSingleton();

    private static AkkaConfigurationBuilder WithNodeTransport(this AkkaConfigurationBuilder akka, NodeOptions node) =>
        akka.AddSetup(new NodeTransport.NodeSetup(node)).AddHocon(NodeTransport.Settings, HoconAddMode.Prepend);

    private static AkkaConfigurationBuilder WithClusterSettings(this AkkaConfigurationBuilder akka, NodeOptions node)
    {
        var defaults = ClusterSharding.DefaultConfig().WithFallback(ClusterSingleton.DefaultConfig());
        return akka.WithClustering(new ClusterOptions { Roles = [MemberExtensions.RolePrefix + node.Name] })
            .AddHocon(Settings, HoconAddMode.Prepend)
            .AddHocon(defaults, HoconAddMode.Append);
    }

    private static AkkaConfigurationBuilder WithClusterSerializer(this AkkaConfigurationBuilder akka)
    {
        var types = ClusterSerializer.Types.Values;
        return akka.WithCustomSerializer("fleet-cluster", types, system => new ClusterSerializer(system));
    }

    /// <summary>Each shard is a <see cref="FleetSupervisor"/>. Their router is registered in their place.</summary>
    private static AkkaConfigurationBuilder WithShardedFleetSupervisor(this AkkaConfigurationBuilder akka) =>
        akka.WithActors(
            (system, registry, resolver) =>
            {
                var sharding = ClusterSharding.Get(system);
                var region = sharding.Start(
                    ShardTypeName,
                    shard => resolver.Props<FleetSupervisor>(shard),
                    ClusterShardingSettings.Create(system),
                    new ShardRouter.Extractor(),
                    new ShardAllocation(Cluster.Get(system)),
                    PoisonPill.Instance
                );
                var router = system.ActorOf(resolver.Props<ShardRouter>(region), FleetHosting.DevicesName);
                registry.Register<FleetSupervisor>(router);
            }
        );

    private static AkkaConfigurationBuilder WithLeaseRenewal(this AkkaConfigurationBuilder akka) =>
        akka.WithActor<LeaseRenewalActor>(LeaseRenewalActor.Name);

    private static AkkaConfigurationBuilder WithEventReplicator(this AkkaConfigurationBuilder akka) =>
        akka.WithActor<EventReplicatorActor>("relay", typeof(IPublished), typeof(VenueSupervisorStarted));

    /// <summary>A proxy is registered in its place, which finds it on whichever node it runs.</summary>
    private static AkkaConfigurationBuilder WithVenueSupervisorSingleton(this AkkaConfigurationBuilder akka) =>
        akka.WithActors(
            (system, registry, resolver) =>
            {
                var managerProps = ClusterSingletonManager.Props(
                    resolver.Props<VenueSupervisor>(),
                    PoisonPill.Instance,
                    ClusterSingletonManagerSettings.Create(system)
                );
                var manager = system.ActorOf(managerProps, FleetHosting.VenueSupervisorName);

                var proxyProps = ClusterSingletonProxy.Props(
                    manager.Path.ToStringWithoutAddress(),
                    ClusterSingletonProxySettings.Create(system)
                );
                var proxy = system.ActorOf(proxyProps, "head-office-proxy");
                registry.Register<VenueSupervisor>(proxy);
            }
        );
}
