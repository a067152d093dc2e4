using Akka.Actor;
using FleetControl.Actors;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Venues;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;
using FleetControl.Venues;
using FleetControl.Web;
using FleetControl.Web.Access;

namespace FleetControl.Host.Serving;

/// <summary>A running venue: storage, actors, the HTTP API and the console in one host.</summary>
internal sealed class Server : IAsyncDisposable
{
    /// <summary>Kestrel's settings, in the data folder.</summary>
    public const string SettingsFile = "appsettings.json";

    private readonly WebApplication _app;
    private readonly Database _database;
    private Task _keepingOwnership = Task.CompletedTask;
    private bool _hasLostOwnership;

    private Server(WebApplication app, Database database)
    {
        _app = app;
        _database = database;
    }

    public string Url => _app.Urls.First();

    public IServiceProvider Services => _app.Services;

    public Venue Venue => Services.GetRequiredService<VenueSource>().Current;

    /// <summary>
    /// Returns once the venue is recovered and commands are taken. Bad files are refused before any link is opened.
    /// </summary>
    public static async Task<Server> StartAsync(ServerOptions options, CancellationToken cancellation)
    {
        // The stamp is taken before the files are read, so that an edit during the start is not missed.
        var filesStamp = VenueFiles.GetChangeStamp(options.VenueFolder);
        var venue = new VenueSource(options.VenueFolder, VenueLoader.Load(options.VenueFolder));
        var server = await CreateAsync(options, venue, cancellation);
        try
        {
            using var starting = CancellationTokenSource.CreateLinkedTokenSource(
                cancellation,
                server._app.Lifetime.ApplicationStopping
            );
            await server._app.StartAsync(cancellation);
            server.ListenForCues();
            await server.JoinClusterIfNodeAsync(options.Node, starting.Token);
            server.StartKeepingDatabaseOwnership();
            await server.RecoverVenueAsync(starting.Token);
            server.StartWatchingVenueFiles(filesStamp);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Returns when the server has been asked to stop.</summary>
    /// <exception cref="UnavailableException">It stopped by itself, as others have taken over.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var shutdown = CoordinatedShutdown.Get(Services.GetRequiredService<ActorSystem>());
        await _app.WaitForShutdownAsync(cancellation);
        if (_hasLostOwnership)
        {
            throw new UnavailableException(
                $"Another server took over {_database} while this one could not reach it, so this one has stopped."
            );
        }

        if (shutdown.ShutdownReason is CoordinatedShutdown.ClusterDowningReason)
        {
            throw new UnavailableException(
                "This node lost touch with the majority of its cluster, so it has stopped. Start it again to rejoin."
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _keepingOwnership.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _app.DisposeAsync();
        _database.Dispose();
    }

    /// <summary>Checks the setup, opens the database and builds the host, but starts nothing.</summary>
    private static async Task<Server> CreateAsync(
        ServerOptions options,
        VenueSource venue,
        CancellationToken cancellation
    )
    {
        var settings = ReadSettings(options.DataFolder);
        var addresses = ListenAddresses.Resolve(options.Urls, settings);
        var authorizer = CreateAuthorizer(options, addresses);
        SerialPortOwnership.EnsureUnambiguous(venue.Current.Fleet, options.Node);
        var database = await Databases.OpenForServerAsync(options, cancellation);
        try
        {
            addresses.EnsureFree();
            var builder = ServerHost.CreateBuilder(addresses, settings);
            builder.Services.AddServerServices(options, venue, database, authorizer);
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

    private static IConfiguration ReadSettings(string dataFolder)
    {
        var file = Path.GetFullPath(Path.Combine(dataFolder, SettingsFile));
        return new ConfigurationBuilder().AddJsonFile(file, optional: true).AddEnvironmentVariables().Build();
    }

    private static RequestAuthorizer CreateAuthorizer(ServerOptions options, ListenAddresses addresses)
    {
        var tokens = new TokenStore(options.DataFolder);
        var needsTokens = options.RequiresTokens || !addresses.AreLoopback;
        if (needsTokens && tokens.All.IsEmpty)
        {
            throw new InputException(
                "Listening beyond this machine needs tokens, and there is none. "
                    + $"Make one first: fleetctl token create NAME --role admin --data {options.DataFolder}"
            );
        }

        return new RequestAuthorizer(tokens, needsTokens);
    }

    private void ListenForCues()
    {
        var problem = Services.GetRequiredService<ICueListener>().Configure(Venue);
        if (problem is not null)
        {
            throw new InputException([problem]);
        }
    }

    private async Task JoinClusterIfNodeAsync(NodeOptions? node, CancellationToken cancellation)
    {
        if (node is not null && _database is PostgresDatabase postgres)
        {
            var bootstrapper = ActivatorUtilities.CreateInstance<ClusterBootstrapper>(Services, node);
            await bootstrapper.JoinAsync(postgres.Ownership, cancellation);
        }
    }

    private void StartKeepingDatabaseOwnership()
    {
        if (_database is PostgresDatabase postgres)
        {
            _keepingOwnership = StopWhenOwnershipIsLostAsync(postgres.Ownership);
        }
    }

    private async Task StopWhenOwnershipIsLostAsync(DatabaseOwnership ownership)
    {
        // This returns only if another server has taken the database. An ordinary stop cancels it.
        await ownership.HoldLockAsync(_app.Lifetime.ApplicationStopped);
        _hasLostOwnership = true;
        _app.Lifetime.StopApplication();
    }

    private async Task RecoverVenueAsync(CancellationToken cancellation)
    {
        Services.GetRequiredService<FleetGateway>().ApplyVenue();
        await Services.GetRequiredService<FleetView>().Recovered.WaitAsync(cancellation);
    }

    private void StartWatchingVenueFiles(string filesStamp)
    {
        var watcher = Services.GetRequiredService<VenueWatcher>();
        _ = watcher.WatchAsync(filesStamp, _app.Lifetime.ApplicationStopping);
    }
}
