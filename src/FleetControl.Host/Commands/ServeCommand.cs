using System.CommandLine;
using FleetControl.Host.Serving;

namespace FleetControl.Host.Commands;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var (data, urls) = (new DataOptions(), Options.Urls());
        var tokens = new Option<bool>("--require-tokens") { Description = "Ask for tokens on loopback too, as behind a proxy. Beyond loopback they are always needed." };
        var command = data.AddTo(new Command("serve", "Run a venue.") { urls, tokens });
        command.SetAction(async (parsed, cancellation) =>
        {
            var options = new ServerOptions(data.Venue(parsed), data.Folder(parsed), parsed.GetRequiredValue(urls)) { LogsToConsole = true, RequiresTokens = parsed.GetValue(tokens) };
            await using var server = await Server.StartAsync(options, cancellation);
            terminal.Line($"{server.Venue.Name} is running with {Wording.Count(server.Venue.Fleet.Devices.Length, "device")} at {server.Url}. Press Ctrl+C to stop.");
            await server.RunAsync(cancellation);
        });
        return command;
    }
}
