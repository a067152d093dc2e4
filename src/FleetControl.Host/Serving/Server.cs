using FleetControl.Actors;
using FleetControl.Actors.Storage;
using FleetControl.Actors.View;
using FleetControl.Host.Commands;
using FleetControl.Venues;
using FleetControl.Web;
using FleetControl.Web.Access;
using FleetControl.Web.Operations;
using FleetControl.Web.Screens;
using FleetControl.Web.ShowControl;
using Microsoft.AspNetCore.DataProtection;

namespace FleetControl.Host.Serving;

internal sealed record ServerOptions(string VenueFolder, string DataFolder, string Urls)
{
    public bool LogsToConsole { get; init; }

    /// <summary>Ask for tokens even on loopback, as behind a proxy.</summary>
    public bool RequiresTokens { get; init; }

    /// <summary>Only the demo has a way to break devices.</summary>
    public IMischief? Mischief { get; init; }

    /// <summary>The calendar's clock, which schedules follow. Links keep real time.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}

/// <summary>A running venue: storage, actors, the HTTP API and the console in one host.</summary>
internal sealed class Server : IAsyncDisposable
{
    /// <summary>Kestrel's settings, in the data folder.</summary>
    public const string SettingsFile = "appsettings.json";

    private readonly WebApplication _app;
    private readonly Database _database;

    private Server(WebApplication app, Database database) => (_app, _database) = (app, database);

    public string Url => _app.Urls.First();

    public IServiceProvider Services => _app.Services;

    public Venue Venue => Services.GetRequiredService<VenueSource>().Current;

    /// <summary>Returns once the venue is recovered and commands are taken. Bad files are refused before any link is opened.</summary>
    public static async Task<Server> StartAsync(ServerOptions options, CancellationToken cancellation)
    {
        var stamp = VenueFiles.StampOf(options.VenueFolder);
        var server = Prepare(options, new VenueSource(options.VenueFolder, Options.ReadVenue(options.VenueFolder)));
        try
        {
            await server._app.StartAsync(cancellation);
            if (server.Services.GetRequiredService<OscListener>().Follow() is { } deaf)
            {
                throw new InputException([deaf]);
            }

            server.Services.GetRequiredService<FleetGateway>().FollowVenue();
            await server.Services.GetRequiredService<FleetView>().Recovered.WaitAsync(cancellation);
            _ = server.Services.GetRequiredService<VenueWatcher>().WatchAsync(stamp, server._app.Lifetime.ApplicationStopping);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Until it is told to stop.</summary>
    public Task RunAsync(CancellationToken cancellation) => _app.WaitForShutdownAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
        _database.Dispose();
    }

    private static Server Prepare(ServerOptions options, VenueSource venue)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "fleetctl" });
        var settings = new ConfigurationBuilder().AddJsonFile(Path.GetFullPath(Path.Combine(options.DataFolder, SettingsFile)), optional: true).AddEnvironmentVariables().Build();
        var addresses = Addresses.Of(options.Urls, settings);
        var gate = OpenGate(options, addresses);
        var database = SqliteDatabase.Open(options.DataFolder);
        try
        {
            addresses.EnsureFree();
            builder.WebHost.UseKestrel(kestrel => kestrel.Configure(settings.GetSection("Kestrel"))).UseUrls([.. addresses.All.Select(address => address.ToString())]);
            builder.Services
                .AddFleetLogging(options)
                .AddSystemd()
                .Configure<ConsoleLifetimeOptions>(lifetime => lifetime.SuppressStatusMessages = true)
                .AddSingleton(options.Clock)
                .AddSingleton(new Demo(options.Mischief))
                .AddSingleton(_ => gate)
                .AddFleet(venue, database)
                .AddFleetWeb()
                .AddDataProtection().PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(options.DataFolder, "keys")));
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

    private static Gate OpenGate(ServerOptions options, Addresses addresses)
    {
        var (tokens, needsTokens) = (new TokenStore(options.DataFolder), options.RequiresTokens || !addresses.AreLoopback);
        return !needsTokens || !tokens.All.IsEmpty ? new Gate(tokens, needsTokens) : throw new InputException(
            $"Listening beyond this machine needs tokens, and there is none. Make one first: fleetctl token create NAME --role admin --data {options.DataFolder}");
    }
}
