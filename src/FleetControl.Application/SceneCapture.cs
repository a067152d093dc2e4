using System.Globalization;
using FleetControl.Actors;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Venues.Scenes;

namespace FleetControl.Application;

/// <summary>Reads the room as it is now, and turns it into a scene.</summary>
internal sealed class SceneCapture(
    VenueSource venue,
    FleetQueries queries,
    FleetGateway gateway,
    AuditTrail audit,
    TimeProvider clock
)
{
    public async Task<CaptureDto> CaptureAsync(string name, Selection selection, bool save, Caller by)
    {
        var devices = queries.Devices(selection);
        InputException.Checked(problems => CheckName(name, save, problems));
        var statuses = await gateway.RefreshAsync(devices);

        var looks = devices
            .Zip(statuses, (device, status) => (device.Id, Look: CapturedSettings.Of(device, status)))
            .ToList();
        var captured = looks.Where(device => device.Look.WhyNot is null).ToList();
        var leftOut = looks
            .Where(device => device.Look.WhyNot is not null)
            .Select(device => new LeftOutDto(device.Id, device.Look.WhyNot!));
        if (captured.Count == 0)
        {
            throw new UnavailableException(
                $"None of the selected devices could be read, so there is nothing to capture. {looks[0].Id}: {looks[0].Look.WhyNot}"
            );
        }

        var when = TimeZoneInfo
            .ConvertTime(clock.GetUtcNow(), venue.Current.TimeZone)
            .ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
        var yaml = SceneWriter.ToYaml(
            name,
            $"Captured {when}",
            captured.Select(device => (device.Id, device.Look.Settings.AsEnumerable()))
        );
        if (save)
        {
            venue.Update(current =>
                current with
                {
                    Scenes = InputException
                        .Checked(problems => SceneWriter.Append(venue.Folder, yaml, current.Fleet, problems))!
                        .Value,
                }
            );
            await audit.NoteAsync($"capture {selection} as the scene {name}", by);
        }

        return new CaptureDto(name, save, captured.Count, [.. leftOut], yaml);
    }

    private bool CheckName(string name, bool save, Problems problems)
    {
        SceneReader.CheckName(new SourceText(name), "a scene", problems);
        if (save && venue.Current.FindScene(name) is not null)
        {
            problems.Add(
                null,
                $"There is already a scene {Wording.Quote(name)}, and a capture never overwrites one. Choose another name, or remove it from scenes.yaml first."
            );
        }

        return true;
    }
}
