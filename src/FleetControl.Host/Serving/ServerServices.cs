using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Application.Backups;
using FleetControl.Application.Calendars;
using FleetControl.Application.Editing;
using FleetControl.Host.Rehearsing;
using FleetControl.ShowControl;
using FleetControl.Storage;
using FleetControl.Venues;
using FleetControl.Web;
using FleetControl.Web.Access;
using FleetControl.Web.ConsoleUi;
using Microsoft.AspNetCore.DataProtection;

namespace FleetControl.Host.Serving;

/// <summary>Registers all that a <see cref="Server"/> is made of.</summary>
internal static class ServerServices
{
    public static void AddServerServices(
        this IServiceCollection services,
        ServerOptions options,
        VenueStores stores,
        Database database,
        RequestAuthorizer authorizer
    )
    {
        services.AddFleetLogging(options);
        services.AddServiceManagers(reportsToSystemd: !options.IsBesideRealVenue);

        services.AddSingleton(options.Clock);
        services.AddSingleton(new Demo(options.FaultInjector));
        var isRehearsal = File.Exists(Path.Combine(options.VenueFolder, VenueFiles.RehearsalMarker));
        var kind = new VenueKind(IsSimulated: isRehearsal || options.FaultInjector is not null)
        {
            IsRehearsal = isRehearsal,
            IsReadOnly = options.IsBesideRealVenue,
        };
        services.AddSingleton(kind);
        services.AddSingleton<IRehearsal, ConsoleRehearsal>();
        services.AddSingleton(_ => authorizer);
        services.AddSingleton(
            new TabletAddressFile(Path.Combine(options.DataFolder, $"tablets{options.FileSuffix}.txt"))
        );
        services.AddSingleton(
            new BackupZip(new VenueFolders(options.VenueFolder, options.DataFolder), database, options.Clock)
        );
        services.AddSingleton(stores.Registry);
        services.AddSingleton(stores.LastGood);
        services.AddFleet(stores.Venue, database, options.Node);
        services.AddUseCases();
        services.AddCalendars(Path.Combine(options.DataFolder, $"calendars{options.FileSuffix}"));

        // A rehearsal beside the real venue leaves the cues, and their ports, to that one.
        if (!options.IsBesideRealVenue)
        {
            services.AddShowControl();
        }

        services.AddSingleton<IDeviceScanner, DeviceScanner>();
        services.AddRevisions(options, database);
        services.AddFleetWeb();

        var isDemo = options.FaultInjector is not null;
        if (!isDemo)
        {
            services.AddSingleton(new VenueFolders(options.VenueFolder, options.DataFolder));
            services.AddSingleton<AutomaticBackups>();
            services.AddHostedService<NightlyBackup>();
        }

        var keysFolder = new DirectoryInfo(Path.Combine(options.DataFolder, "keys"));
        services.AddDataProtection().PersistKeysToFileSystem(keysFolder);
    }
}
