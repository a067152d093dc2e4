using System.Globalization;
using FleetControl.Actors;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Scenes;

namespace FleetControl.Application;

/// <summary>Reads the room as it is now, and turns it into a scene.</summary>
internal sealed class SceneCapture(
    VenueSource venue,
    FleetQueries queries,
    FleetGateway gateway,
    AuditTrail audit,
    LastGoodVenue lastGood,
    TimeProvider clock
)
{
    /// <param name="settings">all, look, alignment, or the names of settings. None means all.</param>
    public async Task<CaptureDto> CaptureAsync(
        string name,
        Selection selection,
        bool save,
        Caller by,
        params IReadOnlyCollection<string> settings
    )
    {
        var devices = queries.Devices(selection);
        CheckName(name, save);
        var choice = InputException.ThrowIfProblems(problems => SettingChoice.Parse(settings, devices, problems));

        var statuses = await gateway.RefreshAsync(devices, device => NamesToRead(device, choice));
        var captured = new List<(string Id, IEnumerable<KeyValuePair<string, Value>> Settings)>();
        var leftOut = new List<LeftOutDto>();
        foreach (var (device, status) in devices.Zip(statuses))
        {
            var result = CapturedSettings.Capture(device, status, choice);
            if (result.FailureReason is { } reason)
            {
                leftOut.Add(new LeftOutDto(device.Id, reason));
            }
            else
            {
                captured.Add((device.Id, result.Settings));
            }
        }

        if (captured.Count == 0)
        {
            throw new UnavailableException(
                "None of the selected devices could be read, so there is nothing to capture. "
                    + $"{leftOut[0].Id}: {leftOut[0].Reason}"
            );
        }

        var yaml = SceneWriter.ToYaml(name, $"Captured {VenueTime()}", captured);
        if (save)
        {
            venue.Update(current => WithSavedScene(current, yaml));
            await lastGood.KeepScenesAsync();
            await audit.NoteAsync($"capture {selection} as the scene {name}", by);
        }

        var taken = captured.SelectMany(device => device.Settings).Select(setting => setting.Key).Distinct();
        return new CaptureDto(name, save, captured.Count, leftOut, yaml) { Settings = [.. taken] };
    }

    /// <summary>
    /// Power and input decide what else can be captured. A serial line takes half a second for each name.
    /// </summary>
    private static ImmutableArray<string> NamesToRead(DeviceSpec device, SettingChoice choice)
    {
        var chosen = device.Profile.PollOrder.Select(parameter => parameter.Name).Where(choice.Includes);
        return [Names.Power, Names.Input, .. chosen];
    }

    private Venue WithSavedScene(Venue current, string yaml)
    {
        var scenes = InputException.ThrowIfProblems(problems =>
            SceneWriter.Append(venue.Folder, yaml, current.Fleet, problems)
        );
        return current with { Scenes = scenes!.Value };
    }

    private string VenueTime()
    {
        var local = TimeZoneInfo.ConvertTime(clock.GetUtcNow(), venue.Current.TimeZone);
        return local.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
    }

    private void CheckName(string name, bool save)
    {
        var problems = new Problems();
        SceneReader.CheckName(new SourceText(name), "a scene", problems);
        if (save && venue.Current.FindScene(name) is not null)
        {
            problems.Add(
                null,
                $"There is already a scene {Wording.Quote(name)}, and a capture never overwrites one. "
                    + "Choose another name, or remove it from scenes.yaml first."
            );
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems.All);
        }
    }
}
