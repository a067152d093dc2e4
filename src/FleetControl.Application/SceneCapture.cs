using System.Globalization;
using FleetControl.Actors;
using FleetControl.Application.Editing;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Scenes;

namespace FleetControl.Application;

/// <summary>Reads the room as it is now, and turns it into a scene.</summary>
internal sealed class SceneCapture(
    VenueSource venue,
    FleetQueries queries,
    FleetGateway gateway,
    VenueEditor editor,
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
            await SaveAsync($"capture {selection} as the scene {name}", by, yaml);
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

    private async Task SaveAsync(string what, Caller by, string yaml)
    {
        try
        {
            await editor.SaveBesideProblemsAsync(what, by, draft => Append(draft, yaml), ApplyScenesAsync);
        }
        catch (UnavailableException failure) when (failure.InnerException is IOException or UnauthorizedAccessException)
        {
            var problem = new Problem(
                new SourceLocation(VenueFiles.ScenesFileNames[0]),
                $"The scene could not be saved: {failure.InnerException.Message} "
                    + "Let the server write to the venue folder, or capture with --print."
            );
            throw new InputException([problem]);
        }
    }

    private VenueDraft Append(VenueDraft draft, string yaml)
    {
        var edited = SceneWriter.Append(draft, yaml);
        InputException.ThrowIfProblems(problems => SceneWriter.ReadBack(edited, venue.Current.Fleet, problems));
        return edited;
    }

    private Task ApplyScenesAsync(VenueDraft saved)
    {
        venue.Update(current => current with { Scenes = SceneWriter.ReadBack(saved, current.Fleet, new Problems()) });
        return lastGood.KeepScenesAsync();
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
