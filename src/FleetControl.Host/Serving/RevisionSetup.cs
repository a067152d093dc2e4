using FleetControl.Application;
using FleetControl.Application.Backups;
using FleetControl.Application.Revisions;
using FleetControl.Domain.Text;
using FleetControl.Storage;
using FleetControl.Venues;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Host.Serving;

/// <summary>Puts together what keeps the revisions, and what makes a cluster's venue and tokens one.</summary>
internal static class RevisionSetup
{
    public static void AddRevisions(this IServiceCollection services, ServerOptions options, Database database)
    {
        var store = CreateStore(options, database);
        services.AddSingleton(store);
        services.AddSingleton(new SetAsideFiles(options.DataFolder, options.Clock));
        services.AddSingleton<RevisionSync>();
        services.AddSingleton<RevisionHistory>();
        if (options.Node is null)
        {
            services.AddSingleton<IRevisionKeeper, SingleServerKeeper>();
            return;
        }

        services.AddSingleton<IRevisionKeeper>(_ => CreateNodeKeeper(options, store));
        services.AddSingleton(new SharedTokens(options.DataFolder, new TokenArchive(database)));
        services.AddHostedService<TokenSharing>();
    }

    /// <summary>
    /// Brings a node's folder and tokens up to date before it reads them, so that it never runs on stale ones. It adds
    /// no revision: the node is not yet a member.
    /// </summary>
    public static async Task CatchUpIfNodeAsync(ServerOptions options, CancellationToken cancellation)
    {
        if (options.Node is null || !Directory.Exists(options.VenueFolder))
        {
            return;
        }

        // This mistake is reported without waiting for the database.
        if (VenueReader.Read(options.VenueFolder, new Problems()) is { } venue)
        {
            SerialPortOwnership.EnsureUnambiguous(venue.Fleet, options.Node);
        }

        using var database = await Databases.OpenForServerAsync(options, cancellation);
        await TokenSharing.TrySyncAsync(new SharedTokens(options.DataFolder, new TokenArchive(database)));
        using var keeper = CreateNodeKeeper(options, CreateStore(options, database));
        try
        {
            await keeper.SyncAsync();
        }
        catch (Exception failure) when (RevisionSync.IsObstacle(failure))
        {
            // The running node tries again, and has a log to say why it fails.
        }
    }

    private static RevisionStore CreateStore(ServerOptions options, Database database) =>
        new(
            new RevisionArchive(database),
            new RevisionKeys(options.DataFolder, options.Node?.Certificate),
            options.Clock
        );

    private static NodeKeeper CreateNodeKeeper(ServerOptions options, RevisionStore store) =>
        new(
            new VenueFolders(options.VenueFolder, options.DataFolder),
            options.Node!.Name,
            store,
            new SetAsideFiles(options.DataFolder, options.Clock)
        );
}
