using System.CommandLine;
using FleetControl.Domain.Text;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var (folder, json) = (Options.Venue(), Options.Json());
        var command = new Command("check", "Check a venue folder for mistakes. No device is contacted.")
        {
            folder,
            json,
        };
        command.SetAction(parsed =>
        {
            var venue = Options.ReadVenue(parsed.GetRequiredValue(folder));
            var devices = venue.Fleet.Devices;
            var notes = VenueNotes.On(venue, parsed.GetRequiredValue(folder), DateTimeOffset.UtcNow);
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        venue.Name,
                        Devices = devices.Select(device => new
                        {
                            device.Id,
                            device.Profile.Model,
                            Link = device.Link.ToString(),
                            device.Address,
                            device.Name,
                            device.Groups,
                        }),
                        Scenes = venue.Scenes.Select(scene => scene.Name),
                        Jobs = venue.Jobs.Select(job => job.Name),
                        Notes = notes,
                    }
                );
                return;
            }

            notes.ForEach(note => terminal.Line($"Note: {note}"));
            terminal.Line(
                $"{venue.Name} is in order: {Wording.Count(devices.Length, "device")} on {Wording.Count(devices.DistinctBy(device => device.Link.Line).Count(), "line")}, "
                    + $"{Wording.Count(venue.Scenes.Length, "scene")}, {Wording.Count(venue.Jobs.Length, "job")}."
            );
        });
        return command;
    }
}
