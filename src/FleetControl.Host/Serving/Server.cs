using Akka.Actor;
using FleetControl.Actors;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Venues;
using FleetControl.Host.Commands;
using FleetControl.ShowControl;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;
using FleetControl.Venues;
using FleetControl.Web;
using FleetControl.Web.Access;
using FleetControl.Web.ConsoleUi;
using Microsoft.AspNetCore.DataProtection;

namespace FleetControl.Host.Serving;

/// <summary>A running venue: storage, actors, the HTTP API and the console in one host.</summary>
internal sealed class Server : IAsyncDisposable
{
    /// <summary>Kestrel's settings, in the data folder.</summary>
    public const string SettingsFile = "appsettings.json";

    private readonly WebApplication _app;
    private readonly Database _database;
    private Task _tenancy = Task.CompletedTask;
    private bool _isReplaced;

    private Server(WebApplication app, Database database) => (_app, _database) = (app, database);

    public string Url => _app.Urls.First();

    public IServiceProvider Services => _app.Services;

    public Venue Venue => Services.GetRequiredService<VenueSource>().Current;

    /// <summary>Returns once the venue is recovered and commands are taken. Bad files are refused before any link is opened.</summary>
    public static async Task<Server> StartAsync(ServerOptions options, CancellationToken cancellation)
    {
        var stamp = VenueFiles.StampOf(options.VenueFolder);
        var server = await PrepareAsync(
            options,
            new VenueSource(options.VenueFolder, Options.ReadVenue(options.VenueFolder)),
            cancellation
        );
        try
        {
            using var starting = CancellationTokenSource.CreateLinkedTokenSource(
                cancellation,
                server._app.Lifetime.ApplicationStopping
            );
            await server._app.StartAsync(cancellation);
            if (server.Services.GetRequiredService<ICueListener>().Configure(server.Venue) is { } deaf)
            {
                throw new InputException([deaf]);
            }

            if (server._database is PostgresDatabase postgres)
            {
                await (
                    options.Node is { } node
                        ? ActivatorUtilities
                            .CreateInstance<ClusterBootstrapper>(server.Services, node)
                            .JoinAsync(postgres.Ownership, starting.Token)
                        : Task.CompletedTask
                );
                server._tenancy = server.KeepAsync(postgres.Ownership);
            }

            server.Services.GetRequiredService<FleetGateway>().ApplyVenue();
            await server.Services.GetRequiredService<FleetView>().Recovered.WaitAsync(starting.Token);
            _ = server
                .Services.GetRequiredService<VenueWatcher>()
                .WatchAsync(stamp, server._app.Lifetime.ApplicationStopping);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Until it is told to stop.</summary>
    /// <exception cref="UnavailableException">It stopped by itself, as others have taken over.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var shutdown = CoordinatedShutdown.Get(Services.GetRequiredService<ActorSystem>());
        await _app.WaitForShutdownAsync(cancellation);
        if (_isReplaced || shutdown.ShutdownReason is CoordinatedShutdown.ClusterDowningReason)
        {
            throw new UnavailableException(
                _isReplaced
                    ? $"Another server took over {_database} while this one could not reach it, so this one has stopped."
                    : "This node lost touch with the majority of its cluster, so it has stopped. Start it again to rejoin."
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _tenancy.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _app.DisposeAsync();
        _database.Dispose();
    }

    private static async Task<Server> PrepareAsync(
        ServerOptions options,
        VenueSource venue,
        CancellationToken cancellation
    )
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "fleetctl" }
        );
        var settings = new ConfigurationBuilder()
            .AddJsonFile(Path.GetFullPath(Path.Combine(options.DataFolder, SettingsFile)), optional: true)
            .AddEnvironmentVariables()
            .Build();
        var addresses = Addresses.Of(options.Urls, settings);
        var gate = OpenGate(options, addresses);
        NodeArguments.CheckPorts(venue.Current.Fleet, options.Node);
        var database = await Databases.OpenAsync(options, cancellation);
        try
        {
            addresses.EnsureFree();
            builder
                .WebHost.UseKestrel(kestrel => kestrel.Configure(settings.GetSection("Kestrel")))
                .UseUrls([.. addresses.All.Select(address => address.ToString())]);
            builder
                .Services.AddFleetLogging(options)
                .AddSystemd()
                .AddWindowsService()
                .Configure<ConsoleLifetimeOptions>(lifetime => lifetime.SuppressStatusMessages = true)
                .AddSingleton(options.Clock)
                .AddSingleton(new Demo(options.FaultInjector))
                .AddSingleton(_ => gate)
                .AddFleet(venue, database, options.Node)
                .AddUseCases()
                .AddShowControl()
                .AddFleetWeb()
                .AddDataProtection()
                .PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(options.DataFolder, "keys")));
            var app = builder.Build();
            app.MapFleet();
            return new Server(app, database);
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private static RequestAuthorizer OpenGate(ServerOptions options, Addresses addresses)
    {
        var (tokens, needsTokens) = (
            new TokenStore(options.DataFolder),
            options.RequiresTokens || !addresses.AreLoopback
        );
        return !needsTokens || !tokens.All.IsEmpty
            ? new RequestAuthorizer(tokens, needsTokens)
            : throw new InputException(
                $"Listening beyond this machine needs tokens, and there is none. Make one first: fleetctl token create NAME --role admin --data {options.DataFolder}"
            );
    }

    private async Task KeepAsync(DatabaseOwnership tenancy)
    {
        await tenancy.KeepAsync(_app.Lifetime.ApplicationStopped);
        _isReplaced = true;
        _app.Lifetime.StopApplication();
    }
}
