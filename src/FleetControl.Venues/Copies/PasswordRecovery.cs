using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues.Copies;

/// <summary>
/// Finds the passwords for a <see cref="VenueCopy"/>. Where there is any doubt a device gets none, since wrong ones
/// lock a controller out.
/// </summary>
internal static class PasswordRecovery
{
    /// <param name="venueFolder">Holds the present device list.</param>
    /// <param name="copyFolder">Holds profiles that are known to be good.</param>
    public static Fleet AddPasswords(
        Fleet fleet,
        IReadOnlyDictionary<string, string> references,
        string venueFolder,
        string copyFolder
    )
    {
        var catalog = ProfileCatalog.Load(copyFolder, new Problems());
        var rowsByLogin = ReadGoodRows(venueFolder, catalog).ToLookup(LoginOf);
        return new Fleet([.. fleet.Devices.Select(WithPassword)]);

        DeviceSpec WithPassword(DeviceSpec device)
        {
            var password = Resolve(references.GetValueOrDefault(device.Id));
            return device with { Password = password ?? Choose(device, [.. rowsByLogin[LoginOf(device)]]) };
        }
    }

    /// <summary>A password belongs to where it is sent, and not to an id, which the edit may have moved.</summary>
    private static (string Line, string? Address, string? User) LoginOf(DeviceSpec device) =>
        (device.Link.Line, device.Address, device.User);

    private static Secret? Resolve(string? reference) =>
        reference is null ? null : Secrets.Resolve(new SourceText(reference), new Problems());

    private static Secret? Choose(DeviceSpec device, List<DeviceSpec> rows)
    {
        var ownRows = rows.FindAll(row => row.Id.Equals(device.Id, StringComparison.OrdinalIgnoreCase));
        var candidates = ownRows.Count > 0 ? ownRows : rows;
        var passwords = candidates.Select(row => row.Password).Distinct().ToList();
        return passwords.Count == 1 ? passwords[0] : null;
    }

    /// <summary>A row with a problem of its own is left out: its cells may have slipped into other columns.</summary>
    private static IEnumerable<DeviceSpec> ReadGoodRows(string folder, ProfileCatalog catalog)
    {
        var unreadSettings = new VenueSettings(Name: "");
        foreach (var path in VenueFiles.FindAll(folder, VenueFiles.DeviceListFileNames))
        {
            if (DeviceTable.Read(path) is not { IsPasswordAmbiguous: false } table)
            {
                continue;
            }

            foreach (var row in table.Rows)
            {
                var problems = new Problems();
                var reader = new DeviceRowReader(row, table.Header, new SourceLocation(path, row.Line), problems);
                if (reader.Read(catalog, unreadSettings, roomNames: []) is { } device && problems.Count == 0)
                {
                    yield return device;
                }
            }
        }
    }
}
