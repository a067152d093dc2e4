using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>An input that the selection bar offers, and the selected devices that have it.</summary>
/// <param name="Name">The venue's name for it, or else the device's or the model's.</param>
internal sealed record InputChoice(string Name, DeviceSpec[] Devices, int SelectedCount)
{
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
                (
                    device.Profile,
                    statusOf(device.Id)[OfferedInputs.FittedReading],
                    statusOf(device.Id)[LabelsReading.Name]
                )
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

    private static IEnumerable<(string Name, DeviceSpec Device)> ListTitles(DeviceSpec[] alike, DeviceStatus status)
    {
        if (alike[0].Profile.FindSetting(Names.Input) is not { } input)
        {
            return [];
        }

        var values = OfferedInputs.List(input, status);
        return values
            .Select(value => alike[0].OwnTitleOf(input, value))
            .SelectMany(_ => alike, (title, device) => (title, device));
    }
}
