using Akka.Actor;
using FleetControl.Actors;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Application.Backups;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;
using FleetControl.Web;
using FleetControl.Web.Access;

namespace FleetControl.Host.Serving;

/// <summary>A running venue: storage, actors, the HTTP API and the console in one host.</summary>
internal sealed class Server : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly Database _database;
    private Task _keepingOwnership = Task.CompletedTask;
    private Task _watchingFiles = Task.CompletedTask;

    /// <summary>Null for a single server.</summary>
    private CoordinatedShutdown? _nodeShutdown;
    private bool _hasLostOwnership;

    private Server(WebApplication app, Database database)
    {
        _app = app;
        _database = database;
    }

    public string Url => _app.Urls.First();

    public IServiceProvider Services => _app.Services;

    public Venue Venue => Services.GetRequiredService<VenueSource>().Current;

    /// <summary>This is the first start on a database that began as a backup.</summary>
    public bool IsFirstStartFromBackup { get; private set; }

    private bool HasLostPlaceInCluster
    {
        get
        {
            var isDowned = _nodeShutdown?.ShutdownReason is CoordinatedShutdown.ClusterDowningReason;
            return isDowned || (_hasLostOwnership && _nodeShutdown is not null);
        }
    }

    /// <summary>
    /// Returns once the venue is recovered and commands are taken. With bad files it runs the last good venue. If there
    /// is none, they are refused before any link is opened.
    /// </summary>
    public static async Task<Server> StartAsync(ServerOptions options, CancellationToken cancellation)
    {
        await RevisionSetup.CatchUpIfNodeAsync(options, cancellation);
        var files = VenueAtStart.Read(options);
        try
        {
            return await StartOnAsync(files, options, cancellation);
        }
        catch (CannotListenException failure)
        {
            // An edit with this problem is refused while the server runs, so it is as bad as any other.
            var badFiles = files with { Venue = null, Problems = [failure.Problem] };
            return await StartOnAsync(badFiles, options, cancellation);
        }
    }

    /// <summary>Returns when the server has been asked to stop.</summary>
    /// <exception cref="UnavailableException">It stopped by itself, as others have taken over.</exception>
    /// <exception cref="NodeDownException">It is a node, and has lost its place.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        await _app.WaitForShutdownAsync(cancellation);
        if (HasLostPlaceInCluster)
        {
            throw new NodeDownException();
        }

        if (_hasLostOwnership)
        {
            throw new UnavailableException(
                $"Another server took over {_database} while this one could not reach it, so this one has stopped."
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _keepingOwnership.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _watchingFiles.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _app.DisposeAsync();
        _database.Dispose();
    }

    private static async Task<Server> StartOnAsync(
        VenueAtStart files,
        ServerOptions options,
        CancellationToken cancellation
    )
    {
        var copying = files.CopyAsync(options.VenueFolder);
        var server = await CreateAsync(options, files, cancellation);
        try
        {
            using var starting = CancellationTokenSource.CreateLinkedTokenSource(
                cancellation,
                server._app.Lifetime.ApplicationStopping
            );
            await server._app.StartAsync(cancellation);
            server.ListenForCues(files);
            server.ShowProblems(files);
            await server.JoinClusterIfNodeAsync(options.Node, starting.Token);
            server.StartKeepingDatabaseOwnership();
            await server.RecoverVenueAsync(starting.Token);
            await server.Services.GetRequiredService<LastGoodVenue>().KeepAsync(await copying);
            server.IsFirstStartFromBackup = await BackupMark.NoteServedAsync(server._database);
            server.StartWatchingVenueFiles(files.Stamp);
            return server;
        }
        catch (OperationCanceledException) when (server.HasLostPlaceInCluster)
        {
            await server.DisposeAsync();
            throw new NodeDownException();
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Checks the setup, opens the database and builds the host, but starts nothing.</summary>
    private static async Task<Server> CreateAsync(
        ServerOptions options,
        VenueAtStart files,
        CancellationToken cancellation
    )
    {
        // The environment's endpoints are the real venue's.
        var settings = options.IsBesideRealVenue
            ? new ConfigurationBuilder().Build()
            : ReadSettings(options.DataFolder);
        var addresses = ListenAddresses.Resolve(options.Urls, settings);
        var authorizer = CreateAuthorizer(options, addresses);
        if (files.Venue is { } venue)
        {
            SerialPortOwnership.EnsureUnambiguous(venue.Fleet, options.Node);
        }

        var database = await Databases.OpenForServerAsync(options, cancellation);
        try
        {
            addresses.EnsureFree();
            var stores = await VenueStores.OpenAsync(options, files, database);
            await FollowFromBackupOptionAsync(options, database);
            var builder = ServerHost.CreateBuilder(addresses, settings);
            builder.Services.AddServerServices(options, stores, database, authorizer);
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

    private static Task FollowFromBackupOptionAsync(ServerOptions options, Database database)
    {
        var name = options.Node?.Name ?? "";
        return options.IsFromBackup
            ? BackupMark.MarkOnceAsync(database, name, options.Clock.GetUtcNow())
            : BackupMark.AllowMarkingAgainAsync(database, name);
    }

    private static IConfiguration ReadSettings(string dataFolder)
    {
        var file = Path.GetFullPath(Path.Combine(dataFolder, VenueFolders.SettingsFile));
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

    private void ShowProblems(VenueAtStart files)
    {
        if (!files.Problems.IsEmpty)
        {
            Services.GetRequiredService<VenueWatcher>().ShowProblemsAtStart(files.Problems);
        }
    }

    private void ListenForCues(VenueAtStart files)
    {
        if (Services.GetRequiredService<CueListeners>().Configure(Venue) is not { } problem)
        {
            return;
        }

        if (files.Venue is not null)
        {
            throw new CannotListenException(problem);
        }

        throw new InputException([.. files.Problems.Append(problem).Distinct()]);
    }

    private async Task JoinClusterIfNodeAsync(NodeOptions? node, CancellationToken cancellation)
    {
        if (node is not null && _database is PostgresDatabase postgres)
        {
            _nodeShutdown = CoordinatedShutdown.Get(Services.GetRequiredService<ActorSystem>());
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
        _watchingFiles = watcher.WatchAsync(filesStamp, _app.Lifetime.ApplicationStopping);
    }

    /// <summary>The files pass the check, but cues cannot be listened for where they say.</summary>
    private sealed class CannotListenException(Problem problem) : Exception(problem.Message)
    {
        public Problem Problem { get; } = problem;
    }
}
