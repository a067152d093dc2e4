using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Scenes;

/// <summary>Which settings a capture takes.</summary>
internal sealed class SettingChoice
{
    public const string All = "all";
    public const string Look = "look";
    public const string Alignment = "alignment";

    private static readonly string[] LookSettings = [Names.Power, Names.Input, Names.Shutter, Names.TestPattern];

    /// <summary>The first words of the names of lens and geometry settings, as in lens-focus and size-h.</summary>
    private static readonly string[] AlignmentWords =
    [
        "lens",
        "keystone",
        "position",
        "size",
        "pan",
        "aspect",
        "overscan",
    ];

    private readonly HashSet<string> _choices;

    private SettingChoice(IEnumerable<string> choices) => _choices = [.. choices];

    public static SettingChoice Everything { get; } = new([All]);

    /// <param name="choices">all, look, alignment, or the names of settings. None means all.</param>
    /// <param name="devices">A name that none of these has is a problem.</param>
    public static SettingChoice Parse(
        IReadOnlyCollection<string> choices,
        IEnumerable<DeviceSpec> devices,
        Problems problems
    )
    {
        if (choices.Count == 0)
        {
            return Everything;
        }

        var settings = devices.Select(device => device.Profile).Distinct().SelectMany(profile => profile.Settings);
        List<string> known = [Look, Alignment, All, .. settings.Select(setting => setting.Name)];
        var names = choices.Select(choice => ChangeRequestBuilder.ResolveName(choice, known)).ToList();
        foreach (var unknown in names.Except(known))
        {
            var advice = Wording.Suggest(unknown, known, "Give look, alignment, all, or the names of settings.");
            problems.Add(null, $"None of these devices has a setting {Wording.Quote(unknown)}. {advice}");
        }

        return new SettingChoice(names);
    }

    public bool Includes(string name) =>
        _choices.Contains(All)
        || _choices.Contains(name)
        || (_choices.Contains(Look) && LookSettings.Contains(name))
        || (_choices.Contains(Alignment) && AlignmentWords.Contains(name.Split('-')[0]));
}
