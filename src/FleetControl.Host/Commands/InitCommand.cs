using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

internal static class InitCommand
{
    private const string Example = "starter";

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("dir") { Description = "The folder to write; it is made if need be." };
        var json = Options.Json();
        var command = new Command("init", "Write a starter venue to edit.") { folder, json };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            var files = EmbeddedFiles.In($"venues/{Example}").Select(file => file.Name).ToList();
            if (files.FindAll(name => File.Exists(Path.Combine(path, name))) is { Count: > 0 } existing)
            {
                throw new InputException(
                    $"{path} already has {Wording.AllOf(existing)}, so nothing was written. Choose an empty folder."
                );
            }

            EmbeddedFiles.WriteVenue(Example, path);
            if (parsed.GetValue(json))
            {
                terminal.Json(new { Folder = Path.GetFullPath(path), Files = files });
                return;
            }

            terminal.Line(
                $"""
                Wrote {Wording.AllOf(files)} to {path}. List your devices in devices.csv, then:
                  fleetctl check --venue {path}       find mistakes
                  fleetctl simulate --venue {path}    stand in for the hardware, to rehearse
                  fleetctl serve --venue {path}       run the venue
                """
            );
        });
        return command;
    }
}
