using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl init' writes the starter venue into a folder.</summary>
internal sealed class InitCommand(Terminal terminal)
{
    private const string StarterVenue = "starter";

    private readonly Argument<string> _folder = new("dir")
    {
        Description = "The folder to write; it is made if need be.",
    };
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Create()
    {
        var command = new Command("init", "Write a starter venue to edit.") { _folder, _json };
        command.SetAction(Run);
        return command;
    }

    private static void EnsureNoneExists(string folder, List<string> fileNames)
    {
        var existing = fileNames.FindAll(name => File.Exists(Path.Combine(folder, name)));
        if (existing.Count > 0)
        {
            throw new InputException(
                $"{folder} already has {Wording.AllOf(existing)}, so nothing was written. Choose an empty folder."
            );
        }
    }

    private void Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(_folder);
        var fileNames = EmbeddedFiles.ReadFolder($"venues/{StarterVenue}").Select(file => file.Name).ToList();
        EnsureNoneExists(folder, fileNames);
        EmbeddedFiles.WriteVenue(StarterVenue, folder);

        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(new { Folder = Path.GetFullPath(folder), Files = fileNames });
            return;
        }

        terminal.WriteLine(
            $"""
            Wrote {Wording.AllOf(fileNames)} to {folder}. List your devices in devices.csv, then:
              fleetctl check --venue {folder}       find mistakes
              fleetctl simulate --venue {folder}    stand in for the hardware, to rehearse
              fleetctl serve --venue {folder}       run the venue
            """
        );
    }
}
