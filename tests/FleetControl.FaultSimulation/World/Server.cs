using System.Data.Common;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.DependencyInjection;
using Akka.Event;
using Akka.Hosting;
using Akka.Persistence;
using FleetControl.Actors;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Lines;
using FleetControl.Actors.Persistence;
using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.FaultSimulation.Runtime;
using FleetControl.FaultSimulation.Storage;
using FleetControl.Links;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace FleetControl.FaultSimulation.World;

/// <summary>The product's own actors and use cases, from one start to a stop or a crash.</summary>
internal sealed class Server : ILinkOpener
{
    private static readonly Config Settings = ConfigurationFactory.ParseString(
        $$"""
        akka {
          loggers = []
          loglevel = error
          stdout-loglevel = off
          log-dead-letters = off
          coordinated-shutdown { run-by-clr-shutdown-hook = off, run-by-actor-system-terminate = off }
          scheduler.implementation = "{{typeof(VirtualScheduler).AssemblyQualifiedName}}"
          actor.default-dispatcher.type = "{{typeof(SeededDispatcherConfigurator).AssemblyQualifiedName}}"
          actor.internal-dispatcher.type = "{{typeof(SeededDispatcherConfigurator).AssemblyQualifiedName}}"
          persistence.journal.plugin = disk-journal
          persistence.snapshot-store.plugin = disk-snapshots
        }
        {{DescribePlugin("disk-journal", typeof(DiskJournal))}}
        {{DescribePlugin("disk-snapshots", typeof(DiskSnapshots))}}
        {{DeviceJournal.Settings}}
        """
    );

    private readonly Site _site;
    private readonly Microsoft.Extensions.DependencyInjection.ServiceProvider _services;
    private readonly ActorSystem _system;

    public Server(Site site, bool isFirst)
    {
        _site = site;
        StartedAt = site.Loop.Now;
        Clock = new VirtualClock(site.Loop) { Error = site.ClockError };
        _services = new ServiceCollection()
            .AddSingleton<TimeProvider>(Clock)
            .AddFleet(new VenueSource("", site.Venue), new DiskDatabase(site.Disk, Clock, isFirst), node: null)
            .AddUseCases()
            .AddSingleton(typeof(ILogger<>), typeof(NullLogger<>))
            .AddSingleton(new SteadyClock(Clock))
            .AddSingleton(CreateSystem)
            .BuildServiceProvider();
        _system = Get<ActorSystem>();
        View = Get<FleetView>();
        StartActors();
    }

    public TimeSpan StartedAt { get; }

    public VirtualClock Clock { get; }

    public FleetView View { get; }

    public T Get<T>()
        where T : notnull => _services.GetRequiredService<T>();

    public void BeginCleanStop() => _system.Terminate();

    public Task<ILink> OpenAsync(LinkAddress address)
    {
        var device = _site.Venue.Fleet.Lines[address.Line].First();
        return _site.Room.CableOf(device.Id).OpenAsync(Clock);
    }

    private static string DescribePlugin(string name, Type type) =>
        $$"""
            {{name}} {
              class = "{{type.AssemblyQualifiedName}}"
              plugin-dispatcher = akka.actor.default-dispatcher
              circuit-breaker.max-failures = 1000000
            }
            """;

    private ActorSystem CreateSystem(IServiceProvider services)
    {
        var setup = ActorSystemSetup.Create(
            BootstrapSetup.Create().WithConfig(Settings),
            DependencyResolverSetup.Create(services),
            new DispatchSetup(_site.Loop, Clock),
            new DiskSetup(_site.Disk, Clock, _site.Story),
            new LinkSetup(this)
        );
        var system = ActorSystem.Create("fleet", setup);
        ((VirtualScheduler)system.Scheduler).Clock = Clock;
        return system;
    }

    private void StartActors()
    {
        var errors = _system.ActorOf(Props.Create<ErrorListener>(_site.Story));
        _system.EventStream.Subscribe(errors, typeof(Error));
        _system.EventStream.Subscribe(Start<ViewUpdaterActor>("view"), typeof(IPublished));
        Start<FleetSupervisor>(FleetHosting.DevicesName);
        Start<VenueSupervisor>(FleetHosting.VenueSupervisorName);
        Get<FleetGateway>().ApplyVenue();
    }

    private IActorRef Start<TActor>(string name)
        where TActor : ActorBase
    {
        var actor = _system.ActorOf(DependencyResolver.For(_system).Props<TActor>(), name);
        ActorRegistry.For(_system).Register<TActor>(actor);
        return actor;
    }

    /// <summary>An actor that throws has met a bug, unless storage is the cause.</summary>
    private sealed class ErrorListener : ReceiveActor
    {
        public ErrorListener(Story story)
        {
            Receive<Error>(error =>
            {
                if (error.Cause?.GetBaseException() is not (DbException or RecoveryTimedOutException))
                {
                    story.Fail($"An actor failed: {error.Message} {error.Cause}");
                }
            });
        }
    }
}
