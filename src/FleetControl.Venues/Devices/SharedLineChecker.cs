using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Protocols;

namespace FleetControl.Venues.Devices;

/// <summary>Checks that the devices on one line can share it, each under an address of its own.</summary>
/// <param name="devices">Two or more, in the order of the list.</param>
internal sealed class SharedLineChecker(List<ListedDevice> devices, Problems problems)
{
    private readonly Dictionary<string, string> _idsByAddress = [];

    public void Check()
    {
        for (var index = 0; index < devices.Count && !problems.IsFull; index++)
        {
            CheckDevice(devices[index], isFirst: index == 0);
        }
    }

    private static string Describe(ListedDevice device) => $"{device.Spec.Id} (line {device.Location.Line})";

    private void CheckDevice(ListedDevice listed, bool isFirst)
    {
        var device = listed.Spec;
        var neighbour = isFirst ? devices[1] : devices[0];
        var validAddresses = Families.Of(device.Profile).AddressesOf(device.Profile);
        var canShare = !validAddresses.IsEmpty && device.Link is not LinkAddress.Network { Scheme: not "tcp" };
        if (!canShare)
        {
            // Of two devices of one model, only the second is blamed.
            var isLeftToNeighbour = isFirst && neighbour.Spec.Profile == device.Profile;
            if (!isLeftToNeighbour)
            {
                problems.Add(
                    listed.Location,
                    $"{device.Id} has the same link as {Describe(neighbour)}, "
                        + $"and {device.Profile.Model} cannot share this kind of link. Give each its own."
                );
            }

            return;
        }

        var firstLink = devices[0].Spec.Link;
        if (device.Link.AllowsBroadcast != firstLink.AllowsBroadcast)
        {
            problems.Add(
                listed.Location,
                $"{device.Id} is on the line of {Describe(neighbour)}, but only one of them has broadcast=on. "
                    + "A broadcast reaches every unit, so write it in all rows of the line or in none."
            );
            return;
        }

        if (device.Link != firstLink)
        {
            problems.Add(
                listed.Location,
                $"{device.Id} is on the line of {Describe(neighbour)}, but its link is written differently. "
                    + $"Use {firstLink} for both."
            );
            return;
        }

        if (device.Address is null)
        {
            problems.Add(
                listed.Location,
                $"{device.Id} shares its link with {Describe(neighbour)}, so it needs an address. "
                    + SuggestFreeAddress(validAddresses)
            );
            return;
        }

        if (_idsByAddress.TryGetValue(device.Address, out var otherId))
        {
            problems.Add(
                listed.Location,
                $"The address {device.Address} is already used by {otherId} on the same link. "
                    + SuggestFreeAddress(validAddresses)
            );
            return;
        }

        _idsByAddress.Add(device.Address, device.Id);
    }

    private string SuggestFreeAddress(ImmutableArray<string> validAddresses)
    {
        var usedAddresses = devices.Select(device => device.Spec.Address);
        var freeAddress = validAddresses.Except(usedAddresses).FirstOrDefault();
        return freeAddress is null
            ? $"A line has room for {validAddresses.Length} devices."
            : $"Give the ID from its menu; the nearest free one is {freeAddress}.";
    }
}
