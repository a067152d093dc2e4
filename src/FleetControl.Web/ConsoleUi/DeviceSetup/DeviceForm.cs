using FleetControl.Application.Editing;
using FleetControl.Domain.Profiles;

namespace FleetControl.Web.ConsoleUi.DeviceSetup;

/// <summary>What the form for one device holds. Cells that it has no field for go back as they came.</summary>
/// <param name="entry">Null for a new device.</param>
internal sealed class DeviceForm(DeviceEntry? entry)
{
    private const string InputPrefix = "input.";
    private const string PasswordColumn = "password";

    private readonly Dictionary<string, string> _cells = entry is null
        ? new() { ["model"] = "pjlink" }
        : new(entry.Cells);

    public DeviceEntry? Entry { get; } = entry;

    public string Password { get; set; } = "";

    public bool RemovesPassword { get; set; }

    /// <summary>The listed device that takes this one's place. Empty if there is none.</summary>
    public string SpareId { get; set; } = "";

    public string this[string column]
    {
        get => _cells.GetValueOrDefault(column, "");
        set => _cells[column] = value;
    }

    public static bool IsDeviceList(string fileName) =>
        fileName.StartsWith("devices.", StringComparison.OrdinalIgnoreCase);

    public static List<(string Value, string Title)> ToOptions(List<Profile> models) =>
        models.ConvertAll(profile => (profile.Model, TitleOf(profile, models)));

    public static string InputColumn(string name) => InputPrefix + name;

    public DeviceChange ToChange()
    {
        var cells = new Dictionary<string, string>(_cells);
        if (Password.Length > 0 || RemovesPassword)
        {
            cells[PasswordColumn] = Password;
        }

        return new DeviceChange(Entry?.Id, cells, Entry?.Version) { SpareId = SpareId.Length > 0 ? SpareId : null };
    }

    /// <summary>A profile that extends another may have its title too.</summary>
    private static string TitleOf(Profile profile, List<Profile> models) =>
        models.Count(other => other.Title == profile.Title) > 1 ? $"{profile.Title} ({profile.Model})" : profile.Title;
}
