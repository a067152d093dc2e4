using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Web.ConsoleUi.ViewModels;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>What the pickers of a scene or a job offer: only what the selected devices have.</summary>
internal sealed class PickerOptions(List<DeviceSpec> devices)
{
    private readonly List<Profile> _profiles = [.. devices.Select(device => device.Profile).Distinct()];

    public IEnumerable<string> Settings => NamesOf(profile => profile.Settings);

    public IEnumerable<string> Readable => NamesOf(profile => profile.Parameters.Where(own => own.Read is not null));

    public IEnumerable<string> Actions =>
        _profiles.SelectMany(profile => profile.Actions).Select(action => action.Name).Distinct();

    /// <summary>A selector that matches nothing is the check's to report.</summary>
    public static PickerOptions For(Fleet fleet, IEnumerable<string> select, IEnumerable<string> except)
    {
        var selection = new Selection(Split(select), Split(except));
        return new PickerOptions(selection.Resolve(fleet, new Problems()));

        ImmutableArray<SourceText> Split(IEnumerable<string> texts) =>
            [.. texts.SelectMany(fleet.SplitSelectors).Select(selector => new SourceText(selector))];
    }

    public static IEnumerable<(string Value, string Title)> ListSelectors(Fleet fleet)
    {
        var groups = fleet.Rooms.Order(StringComparer.OrdinalIgnoreCase).Select(room => (room, $"{room} (group)"));
        var devices = fleet.Devices.Select(device => (SelectorOf(device, fleet), device.Name));
        return [(Fleet.All, "All devices"), .. groups, .. devices];
    }

    /// <summary>"Test pattern" for <c>test-pattern</c>.</summary>
    public static string TitleOf(string name) =>
        name.Length == 0 ? name : char.ToUpperInvariant(name[0]) + name[1..].Replace('-', ' ');

    /// <returns>Empty for a setting that takes a number.</returns>
    public List<(string Value, string Title)> ListValues(string name, Func<string, DeviceStatus> statusOf)
    {
        var parameters = FindAll(name);
        if (name == Names.Input)
        {
            return InputChoice
                .ListOf([.. devices], statusOf)
                .ConvertAll(input => (input.Name, TitleOf(input, statusOf)));
        }

        var options = parameters
            .SelectMany(parameter => ChoicesOf(parameter).Select(value => (value.Text, parameter.TitleOf(value))))
            .DistinctBy(option => option.Text);
        return [.. options.Select(option => MarkIfPartial(option, parameters))];
    }

    public string DescribeRange(string name) =>
        Wording.OneOf(FindAll(name).Select(parameter => parameter.Values.Describe()).Distinct());

    /// <summary>An id alone would also select a group of the same name.</summary>
    private static string SelectorOf(DeviceSpec device, Fleet fleet) =>
        fleet.Groups.Contains(device.Id, StringComparer.OrdinalIgnoreCase) ? Fleet.IdPrefix + device.Id : device.Id;

    private static ImmutableArray<Value> ChoicesOf(Parameter parameter) => (parameter.Values as Choices)?.Values ?? [];

    private static (string Value, string Title) MarkIfPartial(
        (string Value, string Title) option,
        List<Parameter> parameters
    )
    {
        var isOnAll = parameters.TrueForAll(parameter => parameter.Values.Parse(option.Value) is not null);
        return isOnAll ? option : (option.Value, $"{option.Title} (not on every model)");
    }

    /// <summary>A model may take a name that it is not offered under, as PJLink takes HDMI 1.</summary>
    private string TitleOf(InputChoice input, Func<string, DeviceStatus> statusOf)
    {
        var title = FindLabel(input, statusOf) is { } label ? $"{label} ({input.Name})" : input.Name;
        var isOnAll = devices.TrueForAll(device =>
            device.Profile.FindSetting(Names.Input) is not { } setting
            || device.ParseValue(setting, input.Name) is not null
        );
        return isOnAll ? title : $"{title} (not on every device)";
    }

    /// <summary>A file is checked without its devices, so their own name for an input is shown but not written.</summary>
    /// <returns>Null unless they all have the same, and it says something new.</returns>
    private static string? FindLabel(InputChoice input, Func<string, DeviceStatus> statusOf)
    {
        var labels = input.Devices.Select(FindOwnLabel).Distinct().ToList();
        return labels is [{ } label] && Spelling.KeyOf(label) != Spelling.KeyOf(input.Name) ? label : null;

        string? FindOwnLabel(DeviceSpec device) =>
            device.ParseValue(device.Profile[Names.Input], input.Name) is { } value
                ? device.WithLabelsOf(statusOf(device.Id)).InputLabels.GetValueOrDefault(value)
                : null;
    }

    private List<Parameter> FindAll(string name) =>
        [.. _profiles.Select(profile => profile.Find(name)).OfType<Parameter>()];

    private IEnumerable<string> NamesOf(Func<Profile, IEnumerable<Parameter>> choose) =>
        _profiles.SelectMany(choose).Select(parameter => parameter.Name).Distinct();
}
