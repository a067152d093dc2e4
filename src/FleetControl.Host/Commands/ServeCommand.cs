using System.CommandLine;
using FleetControl.Host.Serving;

namespace FleetControl.Host.Commands;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var (folder, urls) = (Options.Venue(), Options.Urls());
        var data = DataOption();
        var command = new Command("serve", "Run a venue.") { folder, data, urls };
        command.SetAction(async (parsed, cancellation) =>
        {
            var venue = parsed.GetRequiredValue(folder);
            var options = new ServerOptions(venue, parsed.GetValue(data) ?? Path.Combine(venue, "data"), parsed.GetRequiredValue(urls)) { LogsToConsole = true };
            await using var server = await Server.StartAsync(options, cancellation);
            terminal.Line($"{server.Venue.Name} is running with {Wording.Count(server.Venue.Fleet.Devices.Length, "device")} at {server.Url}. Press Ctrl+C to stop.");
            await server.RunAsync(cancellation);
        });
        return command;
    }

    public static Option<string?> DataOption() => new("--data") { Description = "Where the database and logs are kept. Default: 'data' in the venue folder.", HelpName = "DIR" };
}
