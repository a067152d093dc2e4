using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>One of the answers to what a capture is to take.</summary>
/// <param name="Word">As <see cref="SettingChoice"/> knows it. Null for the settings that are ticked.</param>
internal sealed record CaptureOption(string? Word, string Title);

/// <summary>The settings that the capture form is set to take.</summary>
internal sealed class CaptureChoice
{
    private readonly HashSet<string> _ticked = [];

    public static ImmutableArray<CaptureOption> Options { get; } =
    [
        new(SettingChoice.Look, "Look (power, input, shutter, pattern)"),
        new(SettingChoice.Alignment, "Alignment (lens and geometry)"),
        new(SettingChoice.All, "Everything"),
        new(Word: null, "Single settings"),
    ];

    public CaptureOption Option { get; set; } = Options[0];

    public bool IsByName => Option.Word is null;

    /// <summary>The names of the settings that any device has.</summary>
    public static IEnumerable<string> ListSettings(Fleet fleet)
    {
        var profiles = fleet.Devices.Select(device => device.Profile).Distinct();
        var names = profiles.SelectMany(profile => profile.Settings).Select(setting => setting.Name);
        return names.Distinct().Order(StringComparer.Ordinal);
    }

    public bool IsTicked(string name) => _ticked.Contains(name);

    public void Toggle(string name)
    {
        if (!_ticked.Remove(name))
        {
            _ticked.Add(name);
        }
    }

    /// <summary>Never empty, because to a capture that means everything.</summary>
    public List<string> ToWords(Fleet fleet)
    {
        if (Option.Word is { } word)
        {
            return [word];
        }

        var names = ListSettings(fleet).Where(IsTicked).ToList();
        if (names.Count == 0)
        {
            throw new InputException("No setting is ticked, so nothing was captured. Tick at least one.");
        }

        return names;
    }
}
