using Akka.Actor;
using Akka.DependencyInjection;
using Akka.Hosting;
using Akka.Persistence.Sql.Config;
using Akka.Persistence.Sql.Hosting;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Scenes;
using FleetControl.Actors.Storage;
using FleetControl.Actors.View;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace FleetControl.Actors;

/// <summary>Puts the actor system into a host.</summary>
internal static class FleetHosting
{
    public static IServiceCollection AddFleet(this IServiceCollection services, VenueSource venue, Database database)
    {
        services.TryAddSingleton(TimeProvider.System);
        return services
            .AddSingleton(venue)
            .AddSingleton(database)
            .AddSingleton(new SteadyClock(TimeProvider.System))
            .AddSingleton<WriteBehind>()
            .AddSingleton<RunArchive>()
            .AddSingleton<DeviceHistory>()
            .AddSingleton<JobArchive>()
            .AddSingleton<Samples>()
            .AddSingleton<StorageProbe>()
            .AddSingleton<PostOffice>()
            .AddSingleton<Errands>()
            .AddSingleton<FleetView>()
            .AddSingleton<Switchboard>()
            .AddSingleton<DeviceServices>()
            .AddSingleton<FleetGateway>()
            .AddAkka("fleet", akka => akka
                .WithLogging()
                .WithJournal(database)
                .WithActor<ViewFeeder>("view", typeof(StatusPublished), typeof(RunPublished), typeof(JobPublished), typeof(AlertsPublished))
                .WithActor<SamplerActor>("sampler")
                .WithActor<CircuitActor>("circuits")
                .WithActor<FleetSupervisor>("devices")
                .WithActor<RunSupervisor>("runs", typeof(StatusPublished))
                .WithPersistentActor<LedgerActor>("ledger")
                .WithPersistentActor<HealthActor>("health")
                .WithPersistentActor<SchedulerActor>("scheduler"));
    }

    private static AkkaConfigurationBuilder WithLogging(this AkkaConfigurationBuilder akka) => akka
        .ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
        .AddHocon("akka { log-dead-letters = off, stdout-loglevel = off, actor.default-dispatcher.throughput = 1000 }", HoconAddMode.Prepend);

    private static AkkaConfigurationBuilder WithJournal(this AkkaConfigurationBuilder akka, Database database) => akka
        .WithCustomSerializer("fleet-stored", [typeof(IStored)], system => new StoredSerializer(system))
        .WithSqlPersistence(database.JournalOptions, autoInitialize: false, tagStorageMode: TagMode.Csv)
        .AddHocon(database.JournalTuning, HoconAddMode.Prepend)
        .AddHocon(DeviceJournal.Settings, HoconAddMode.Prepend)

        // An open circuit breaker would go on refusing changes for half a minute after storage was back.
        .AddHocon(
            """
            akka.persistence.journal.sql { buffer-size = 250000, circuit-breaker { max-failures = 1000000, call-timeout = 12s } }
            akka.persistence.snapshot-store.sql.circuit-breaker.max-failures = 1000000
            """,
            HoconAddMode.Prepend);

    /// <summary>It is subscribed from here, before any device starts, so that it misses nothing.</summary>
    private static AkkaConfigurationBuilder WithActor<T>(this AkkaConfigurationBuilder akka, string name, params Type[] subscriptions)
        where T : ActorBase => akka.WithActors((system, registry, resolver) =>
        {
            var actor = system.ActorOf(resolver.Props<T>(), name);
            registry.Register<T>(actor);
            Array.ForEach(subscriptions, channel => system.EventStream.Subscribe(actor, channel));
        });

    private static AkkaConfigurationBuilder WithPersistentActor<T>(this AkkaConfigurationBuilder akka, string name)
        where T : ActorBase =>
        akka.WithActors((system, registry, resolver) => registry.Register<T>(system.ActorOf(Supervision.WithBackoff(resolver.Props<T>(), NotAccepted.StorageIsDown), name)));
}
