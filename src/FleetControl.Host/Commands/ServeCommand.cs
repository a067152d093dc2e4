using System.CommandLine;
using System.Runtime;
using FleetControl.Domain.Text;
using FleetControl.Host.Serving;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl serve' runs a venue until it is stopped.</summary>
internal sealed class ServeCommand(Terminal terminal)
{
    private static readonly TimeSpan StartupProfileDuration = TimeSpan.FromSeconds(6);

    private readonly Option<string> _urls = CommonOptions.Urls();
    private readonly Option<bool> _requireTokens = new("--require-tokens")
    {
        Description = "Ask for tokens on loopback too, as behind a proxy. Beyond loopback they are always needed.",
    };
    private readonly Option<bool> _fromBackup = new("--from-backup")
    {
        Description = "The database is a copy made by hand or by version 0.1: take the room as it is. Acts only once.",
    };
    private readonly Option<string?> _postgres = CommonOptions.Postgres();
    private readonly DataOptions _data = new();
    private readonly ClusterOptions _cluster = new();

    public Command Create()
    {
        var command = new Command("serve", "Run a venue.") { _urls, _requireTokens, _fromBackup, _postgres };
        _data.AddTo(command);
        _cluster.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    /// <summary>
    /// Most of a start is spent compiling. The runtime notes what it needed, and next time compiles that on another
    /// core.
    /// </summary>
    private static void UseStartupProfile(ServerOptions options)
    {
        if (!Directory.Exists(options.DataFolder))
        {
            return;
        }

        ProfileOptimization.SetProfileRoot(Path.GetFullPath(options.DataFolder));
        ProfileOptimization.StartProfile($"startup{options.FileSuffix}.profile");
        _ = EndStartupProfileLaterAsync();
    }

    private static async Task EndStartupProfileLaterAsync()
    {
        await Task.Delay(StartupProfileDuration);
        ProfileOptimization.StartProfile(null);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = ReadServerOptions(parsed);
        UseStartupProfile(options);
        if (options.Node is not null)
        {
            var runner = new NodeRunner(options, started => Announce(started, options), terminal.Error.WriteLine);
            await runner.RunAsync(cancellation);
            return;
        }

        await using var server = await Server.StartAsync(options, cancellation);
        Announce(server, options);
        await server.RunAsync(cancellation);
    }

    private void Announce(Server server, ServerOptions options)
    {
        DescribeStartFromBackup(server, options);
        var devices = Wording.Count(server.Venue.Fleet.Devices.Length, "device");
        terminal.WriteLine($"{server.Venue.Name} is running with {devices} at {server.Url}. Press Ctrl+C to stop.");
    }

    private void DescribeStartFromBackup(Server server, ServerOptions options)
    {
        if (server.IsFirstStartFromBackup)
        {
            terminal.WriteLine(
                "This is a start from a backup, so the server takes the room as it finds it. "
                    + "'fleetctl put-back all' applies the old desired values."
            );
        }
        else if (options.IsFromBackup)
        {
            terminal.WriteLine(
                "--from-backup took effect at an earlier start, and does nothing now. Take it out of the options."
            );
        }
    }

    private ServerOptions ReadServerOptions(ParseResult parsed)
    {
        var postgres = CommonOptions.ReadPostgres(parsed, _postgres);
        var urls = parsed.GetRequiredValue(_urls);
        return new ServerOptions(_data.GetVenueFolder(parsed), _data.GetDataFolder(parsed), urls)
        {
            Postgres = postgres,
            Node = _cluster.ReadNode(parsed, hasPostgres: postgres is not null),
            IsFromBackup = parsed.GetValue(_fromBackup),
            LogsToConsole = true,
            OnWaiting = reason => terminal.Error.WriteLine($"{reason} Waiting for it."),
            RequiresTokens = parsed.GetValue(_requireTokens),
        };
    }
}
