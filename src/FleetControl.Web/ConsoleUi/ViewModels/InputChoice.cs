using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>An input that the selection bar offers, and the selected devices that have it.</summary>
/// <param name="Name">The venue's name for it, or else the device's or the model's.</param>
internal sealed record InputChoice(string Name, DeviceSpec[] Devices, int SelectedCount)
{
    /// <summary>The reading in which a device lists the inputs that it has, with spaces between them.</summary>
    public const string FittedInputsReading = "inputs";

    private const int MaxOfOneModel = 64;

    public string Label => Devices.Length == SelectedCount ? Name : $"{Name} ({Devices.Length} of {SelectedCount})";

    /// <summary>The venue's own names come first.</summary>
    public static List<InputChoice> ListOf(DeviceSpec[] selected, Func<string, DeviceStatus> statusOf)
    {
        var ownNames = selected.SelectMany(
            device => device.InputNames.Keys,
            (device, name) => (Name: name, Device: device)
        );
        var titles = selected
            .GroupBy(device =>
                (device.Profile, statusOf(device.Id)[FittedInputsReading], statusOf(device.Id)[LabelsReading.Name])
            )
            .SelectMany(alike => ListTitles([.. alike], statusOf(alike.First().Id)));
        return
        [
            .. ownNames
                .OrderBy(offer => offer.Name, StringComparer.Ordinal)
                .Concat(titles)
                .GroupBy(offer => offer.Name, offer => offer.Device)
                .Select(devices => new InputChoice(devices.Key, [.. devices.Distinct()], selected.Length)),
        ];
    }

    /// <returns>Null unless the setting is the input, and the device has listed those that it has.</returns>
    public static IEnumerable<Value>? FindFitted(Parameter setting, DeviceStatus status) =>
        setting.Name == Names.Input && status[FittedInputsReading] is { } fitted
            ? fitted.Text.Split(' ').Select(setting.Values.Parse).OfType<Value>()
            : null;

    private static IEnumerable<(string Name, DeviceSpec Device)> ListTitles(DeviceSpec[] alike, DeviceStatus status)
    {
        if (alike[0].Profile.FindSetting(Names.Input) is not { } input)
        {
            return [];
        }

        var values = FindFitted(input, status) ?? ListUsual(input.Values);
        return values
            .Select(value => alike[0].OwnTitleOf(input, value))
            .SelectMany(_ => alike, (title, device) => (title, device));
    }

    /// <summary>Of a protocol's hundreds of codes, only those that the profile has a word for are offered.</summary>
    private static IEnumerable<Value> ListUsual(ValueSet values) =>
        values switch
        {
            Choices { Values.Length: > MaxOfOneModel } codes => codes.Values.Intersect(codes.Aliases.Values),
            Choices choices => choices.Values,
            WholeNumbers range => Enumerable
                .Range(range.Min, Math.Min(range.Max - range.Min + 1, MaxOfOneModel))
                .Select(number => Value.Of(number)),
            _ => [],
        };
}
