using System.CommandLine;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl check' reads a venue folder, and reports its mistakes or what it holds.</summary>
internal sealed class CheckCommand(Terminal terminal)
{
    private readonly Option<string> _venue = CommonOptions.Venue();
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Create()
    {
        var command = new Command("check", "Check a venue folder for mistakes. No device is contacted.")
        {
            _venue,
            _json,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(_venue);
        var venue = VenueLoader.Load(folder);
        var notes = VenueNotes.Collect(venue, folder, DateTimeOffset.UtcNow);
        if (parsed.GetValue(_json))
        {
            PrintJson(venue, notes);
        }
        else
        {
            PrintSummary(venue, notes);
        }
    }

    private void PrintJson(Venue venue, IReadOnlyList<string> notes)
    {
        var devices = venue.Fleet.Devices.Select(device => new
        {
            device.Id,
            device.Profile.Model,
            Link = device.Link.ToString(),
            device.Address,
            device.Name,
            device.Groups,
        });
        var result = new
        {
            venue.Name,
            Devices = devices,
            Scenes = venue.Scenes.Select(scene => scene.Name),
            Jobs = venue.Jobs.Select(job => job.Name),
            Schedules = venue.Jobs.Select(job => new
            {
                Job = job.Name,
                InWords = ScheduleWords.Describe(job.Schedule),
            }),
            Notes = notes,
        };
        terminal.WriteJson(result);
    }

    private void PrintSummary(Venue venue, IReadOnlyList<string> notes)
    {
        foreach (var note in notes)
        {
            terminal.WriteLine($"Note: {note}");
        }

        var devices = Wording.Count(venue.Fleet.Devices.Length, "device");
        var lines = Wording.Count(venue.Fleet.Lines.Count, "line");
        var scenes = Wording.Count(venue.Scenes.Length, "scene");
        var jobs = Wording.Count(venue.Jobs.Length, "job");
        terminal.WriteLine($"{venue.Name} is in order: {devices} on {lines}, {scenes}, {jobs}.");
        foreach (var job in venue.Jobs)
        {
            terminal.WriteLine($"  {job.Name}: {ScheduleWords.Describe(job.Schedule)}");
        }
    }
}
