using FleetControl.Actors;
using FleetControl.Actors.Storage;
using FleetControl.Actors.View;
using FleetControl.Host.Commands;
using FleetControl.Web;
using FleetControl.Web.Operations;
using FleetControl.Web.Screens;
using Microsoft.AspNetCore.DataProtection;

namespace FleetControl.Host.Serving;

internal sealed record ServerOptions(string VenueFolder, string DataFolder, string Urls)
{
    public bool LogsToConsole { get; init; }

    /// <summary>Only the demo has a way to break devices.</summary>
    public IMischief? Mischief { get; init; }

    /// <summary>The calendar's clock, which schedules follow. Links keep real time.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}

/// <summary>A running venue: storage, actors and the HTTP API in one host.</summary>
internal sealed class Server : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly Database _database;

    private Server(WebApplication app, Database database) => (_app, _database) = (app, database);

    public string Url => _app.Urls.First();

    public IServiceProvider Services => _app.Services;

    public Venue Venue => Services.GetRequiredService<VenueSource>().Current;

    /// <summary>Returns once the venue is recovered and commands are taken. Bad files are refused before any link is opened.</summary>
    public static async Task<Server> StartAsync(ServerOptions options, CancellationToken cancellation)
    {
        var venue = new VenueSource(options.VenueFolder, Options.ReadVenue(options.VenueFolder));
        var urls = Addresses.Parse(options.Urls);
        var database = SqliteDatabase.Open(options.DataFolder);
        if (Addresses.WhyNotFree(urls) is { } problem)
        {
            database.Dispose();
            throw new InputException(problem);
        }

        var server = new Server(Build(options, urls, venue, database), database);
        try
        {
            await server._app.StartAsync(cancellation);
            server.Services.GetRequiredService<FleetGateway>().StartDevices(venue.Current.Fleet);
            await server.Services.GetRequiredService<FleetView>().Recovered.WaitAsync(cancellation);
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

    private static WebApplication Build(ServerOptions options, List<Uri> urls, VenueSource venue, Database database)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "fleetctl" });
        builder.WebHost.UseKestrelCore().UseUrls([.. urls.Select(url => url.OriginalString)]);
        builder.Services
            .AddFleetLogging(options)
            .AddSystemd()
            .Configure<ConsoleLifetimeOptions>(lifetime => lifetime.SuppressStatusMessages = true)
            .AddSingleton(options.Clock)
            .AddFleet(venue, database)
            .AddSingleton(new Demo(options.Mischief))
            .AddFleetWeb();
        builder.Services.AddDataProtection().PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(options.DataFolder, "keys")));
        var app = builder.Build();
        app.MapFleet();
        return app;
    }
}
