using Akka.Actor;
using Akka.Hosting;
using Akka.Persistence.Sql.Config;
using Akka.Persistence.Sql.Hosting;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Persistence;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace FleetControl.Actors;

/// <summary>Puts the actor system into a host.</summary>
internal static class FleetHosting
{
    /// <param name="node">Null for a single server, which opens no port to other servers.</param>
    public static IServiceCollection AddFleet(
        this IServiceCollection services,
        VenueSource venue,
        Database database,
        NodeOptions? node
    )
    {
        var clock = new SteadyClock(TimeProvider.System);
        services.TryAddSingleton(TimeProvider.System);
        if (node is not null)
        {
            services.AddSingleton(node);
        }

        return services
            .AddSingleton(venue)
            .AddSingleton(database)
            .AddSingleton(clock)
            .AddSingleton(new Lease(clock, node?.Name))
            .AddSingleton<WriteBehind>()
            .AddSingleton<RunArchive>()
            .AddSingleton<DeviceHistory>()
            .AddSingleton<JobArchive>()
            .AddSingleton<SampleStore>()
            .AddSingleton<StorageProbe>()
            .AddSingleton<NotificationSender>()
            .AddSingleton<JobEffectRunner>()
            .AddSingleton<FleetView>()
            .AddSingleton<ActorAddresses>()
            .AddSingleton<DeviceServices>()
            .AddSingleton<FleetGateway>()
            .AddAkka("fleet", akka =>
                akka.WithLogging()
                    .WithJournal(database)
                    .WithActor<ViewUpdaterActor>("view", typeof(IPublished))
                    .WithFleet(node)
            );
    }

    /// <summary>It is subscribed from here, before any device starts, so that it misses nothing.</summary>
    public static AkkaConfigurationBuilder WithActor<T>(
        this AkkaConfigurationBuilder akka,
        string name,
        params Type[] subscriptions
    )
        where T : ActorBase =>
        akka.WithActors(
            (system, registry, resolver) =>
            {
                var actor = system.ActorOf(resolver.Props<T>(), name);
                registry.Register<T>(actor);
                Array.ForEach(subscriptions, channel => system.EventStream.Subscribe(actor, channel));
            }
        );

    private static AkkaConfigurationBuilder WithFleet(this AkkaConfigurationBuilder akka, NodeOptions? node) =>
        node is null
            ? akka.WithActor<FleetSupervisor>("devices").WithActor<VenueSupervisor>("head-office")
            : akka.AsNode(node);

    private static AkkaConfigurationBuilder WithLogging(this AkkaConfigurationBuilder akka) =>
        akka.ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
            .AddHocon(
                "akka { log-dead-letters = off, stdout-loglevel = off, actor.default-dispatcher.throughput = 1000 }",
                HoconAddMode.Prepend
            );

    private static AkkaConfigurationBuilder WithJournal(this AkkaConfigurationBuilder akka, Database database) =>
        akka.WithCustomSerializer("fleet-stored", [typeof(IStored)], system => new StoredSerializer(system))
            .WithSqlPersistence(
                JournalSettings.ConnectionTo(database),
                autoInitialize: false,
                tagStorageMode: TagMode.Csv
            )
            .AddHocon(JournalSettings.TuningFor(database), HoconAddMode.Prepend)
            .AddHocon(DeviceJournal.Settings, HoconAddMode.Prepend)
            // An open circuit breaker would go on refusing changes for half a minute after storage was back.
            .AddHocon(
                """
                akka.persistence.journal.sql { buffer-size = 250000, circuit-breaker { max-failures = 1000000, call-timeout = 12s } }
                akka.persistence.snapshot-store.sql.circuit-breaker.max-failures = 1000000
                """,
                HoconAddMode.Prepend
            );
}
