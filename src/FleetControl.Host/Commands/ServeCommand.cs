using System.CommandLine;
using System.Runtime;
using FleetControl.Domain.Text;
using FleetControl.Host.Serving;

namespace FleetControl.Host.Commands;

internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var (data, urls, postgres, node) = (new DataOptions(), Options.Urls(), Options.Postgres(), new NodeArguments());
        var tokens = new Option<bool>("--require-tokens")
        {
            Description = "Ask for tokens on loopback too, as behind a proxy. Beyond loopback they are always needed.",
        };
        var command = node.AddTo(data.AddTo(new Command("serve", "Run a venue.") { urls, tokens, postgres }));
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var database = postgres.Read(parsed);
                var options = new ServerOptions(data.Venue(parsed), data.Folder(parsed), parsed.GetRequiredValue(urls))
                {
                    Postgres = database,
                    Node = node.Read(parsed, hasPostgres: database is not null),
                    LogsToConsole = true,
                    Waiting = reason => terminal.Error.WriteLine($"{reason} Waiting for it."),
                    RequiresTokens = parsed.GetValue(tokens),
                };
                CompileAhead(options.DataFolder);
                await using var server = await Server.StartAsync(options, cancellation);
                terminal.Line(
                    $"{server.Venue.Name} is running with {Wording.Count(server.Venue.Fleet.Devices.Length, "device")} at {server.Url}. Press Ctrl+C to stop."
                );
                await server.RunAsync(cancellation);
            }
        );
        return command;
    }

    /// <summary>Most of a start is spent compiling. The runtime notes what it needed, and next time compiles that on another core.</summary>
    private static void CompileAhead(string dataFolder)
    {
        if (Directory.Exists(dataFolder))
        {
            ProfileOptimization.SetProfileRoot(Path.GetFullPath(dataFolder));
            ProfileOptimization.StartProfile("startup.profile");
            _ = Task.Delay(TimeSpan.FromSeconds(6))
                .ContinueWith(_ => ProfileOptimization.StartProfile(null), TaskScheduler.Default);
        }
    }
}
