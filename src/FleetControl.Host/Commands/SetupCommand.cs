using System.CommandLine;
using FleetControl.Application.Backups;
using FleetControl.Domain.Text;
using FleetControl.Host.Serving;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl setup' serves the set-up page for a new venue, and then that venue.</summary>
internal sealed class SetupCommand(Terminal terminal)
{
    public const string Name = "setup";

    private const string FirstLine = "# The venue's settings. The console edits this file, and so can you.\n";

    private readonly Argument<string> _folder = new("dir") { Description = "The venue folder; it is made if need be." };
    private readonly Option<string> _urls = CommonOptions.Urls();

    private readonly Option<string?> _data = new("--data")
    {
        Description = "Where the database, tokens and logs are kept. Default: 'data' in the venue folder.",
        HelpName = "DIR",
    };

    private readonly Option<bool> _noBrowser = new("--no-browser") { Description = "Do not open the browser." };

    public Command Create()
    {
        var command = new Command(Name, "Set up a venue in the browser, and run it.")
        {
            _folder,
            _urls,
            _data,
            _noBrowser,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static void CreateSettingsIfMissing(string folder)
    {
        Directory.CreateDirectory(folder);
        var problems = new Problems();
        if (VenueFiles.Find(folder, VenueFiles.SettingsFileNames, problems) is null && problems.Count == 0)
        {
            File.WriteAllText(Path.Combine(folder, VenueFiles.SettingsFileNames[0]), FirstLine);
        }
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.GetRequiredValue(_folder);
        CreateSettingsIfMissing(folder);

        var dataFolder = parsed.GetValue(_data) ?? Path.Combine(folder, VenueFolders.DefaultDataName);
        var options = new ServerOptions(folder, dataFolder, parsed.GetRequiredValue(_urls))
        {
            MayBeUnfinished = true,
            LogsToConsole = true,
        };
        await using var server = await Server.StartAsync(options, cancellation);

        terminal.WriteLine($"The console is at {server.Url}. Open it in a browser to set the venue up, or to run it.");
        terminal.WriteLine($"The venue's files are in {Path.GetFullPath(folder)}.");
        terminal.WriteLine("It runs for as long as this window is open. Press Ctrl+C to stop.");
        if (!parsed.GetValue(_noBrowser) && (terminal.IsLive || Desktop.HasStartedProgram))
        {
            Desktop.OpenBrowser(server.Url);
        }

        await server.RunAsync(cancellation);
    }
}
