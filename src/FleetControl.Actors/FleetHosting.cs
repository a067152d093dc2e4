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
    // These names are in actor paths, by which nodes of different versions find each other.
    public const string DevicesName = "devices";
    public const string VenueSupervisorName = "head-office";

    private const string SystemName = "fleet";

    private const string SystemSettings =
        "akka { log-dead-letters = off, stdout-loglevel = off, actor.default-dispatcher.throughput = 1000 }";

    /// <summary>An open circuit breaker would go on refusing changes for half a minute after storage is back.</summary>
    private const string JournalLimits = """
        akka.persistence.journal.sql {
            buffer-size = 250000
            circuit-breaker { max-failures = 1000000, call-timeout = 12s }
        }
        akka.persistence.snapshot-store.sql.circuit-breaker.max-failures = 1000000
        """;

    /// <param name="node">Null for a single server, which opens no port to other servers.</param>
    public static IServiceCollection AddFleet(
        this IServiceCollection services,
        VenueSource venue,
        Database database,
        NodeOptions? node
    )
    {
        services.TryAddSingleton(TimeProvider.System);
        if (node is not null)
        {
            services.AddSingleton(node);
        }

        return services
            .AddSingleton(venue)
            .AddSingleton(database)
            .AddSingleton(_ => new SteadyClock(TimeProvider.System))
            .AddSingleton(provider => new Lease(provider.GetRequiredService<SteadyClock>(), node?.Name))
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
            .AddAkka(SystemName, akka => ConfigureAkka(akka, database, node));
    }

    /// <summary>Starts a top-level actor and registers it under its type.</summary>
    /// <param name="subscriptions">
    /// The events that it receives. It is subscribed from here, before any device starts, so that it misses nothing.
    /// </param>
    public static AkkaConfigurationBuilder WithActor<TActor>(
        this AkkaConfigurationBuilder akka,
        string name,
        params Type[] subscriptions
    )
        where TActor : ActorBase =>
        akka.WithActors(
            (system, registry, resolver) =>
            {
                var actor = system.ActorOf(resolver.Props<TActor>(), name);
                registry.Register<TActor>(actor);
                foreach (var eventType in subscriptions)
                {
                    system.EventStream.Subscribe(actor, eventType);
                }
            }
        );

    /// <summary>Actors start in the order in which they are added.</summary>
    private static void ConfigureAkka(AkkaConfigurationBuilder akka, Database database, NodeOptions? node)
    {
        akka.WithLogging().WithJournal(database).WithViewUpdater();
        if (node is null)
        {
            akka.WithFleetSupervisor().WithVenueSupervisor();
        }
        else
        {
            akka.WithClusterNode(node);
        }
    }

    private static AkkaConfigurationBuilder WithLogging(this AkkaConfigurationBuilder akka) =>
        akka.ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
            .AddHocon(SystemSettings, HoconAddMode.Prepend)
            .AddHocon(LocalQueueExecutor.Settings, HoconAddMode.Prepend);

    private static AkkaConfigurationBuilder WithJournal(this AkkaConfigurationBuilder akka, Database database) =>
        akka.WithCustomSerializer("fleet-stored", [typeof(IStored)], system => new StoredSerializer(system))
            .WithSqlPersistence(
                JournalSettings.ConnectionTo(database),
                autoInitialize: false,
                tagStorageMode: TagMode.Csv
            )
            .AddHocon(JournalSettings.TuningFor(database), HoconAddMode.Prepend)
            .AddHocon(DeviceJournal.Settings, HoconAddMode.Prepend)
            .AddHocon(JournalLimits, HoconAddMode.Prepend);

    private static AkkaConfigurationBuilder WithViewUpdater(this AkkaConfigurationBuilder akka) =>
        akka.WithActor<ViewUpdaterActor>("view", typeof(IPublished));

    private static AkkaConfigurationBuilder WithFleetSupervisor(this AkkaConfigurationBuilder akka) =>
        akka.WithActor<FleetSupervisor>(DevicesName);

    private static AkkaConfigurationBuilder WithVenueSupervisor(this AkkaConfigurationBuilder akka) =>
        akka.WithActor<VenueSupervisor>(VenueSupervisorName);
}
