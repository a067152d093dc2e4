using FleetControl.Venues.Devices;

namespace FleetControl.Venues.Import;

/// <summary>
/// Finds the listed device that each row of a sheet is, by the surest sign first. A sign counts only where one row and
/// one device have it.
/// </summary>
internal sealed class DeviceMatcher(List<SheetDevice> devices, List<DeviceRow> listed)
{
    private readonly HashSet<int> _matchedLines = [];

    /// <summary>Only then does a name alone mean a move. Another room's "Projector 1" is a new device.</summary>
    private bool IsKnownSheet => _matchedLines.Count > 0 || (devices.Count == 1 && listed.Count == 1);

    public void Match()
    {
        Match(device => Simplify(device[ColumnNames.Id]), row => Simplify(row.Id));
        Match(device => Both(NameOf(device), PlaceOf(device)), row => Both(NameOf(row), PlaceOf(row)));
        Match(device => Both(NameOf(device), HostOf(device)), row => Both(NameOf(row), HostOf(row)));
        Match(device => Both(NameOf(device), RoomOf(device)), row => Both(NameOf(row), RoomOf(row)));
        MatchByName(device => RoomOf(device).Length == 0 || IsKnownSheet);
        Match(PlaceOf, PlaceOf);
        Match(device => LinkText.HasPort(device.Link) ? "" : HostOf(device), HostOf);
        Match(
            device => PlaceOf(device.Link, address: ""),
            row => PlaceOf(row[ColumnNames.Link], address: ""),
            device => device[ColumnNames.Address].Length == 0
        );

        MatchByName(_ => IsKnownSheet);
        Match(NameOf, row => RoomOf(row).Length == 0 ? NameOf(row) : "");
    }

    private static string Simplify(string text) => DeviceIds.Simplify(text);

    private static string Both(string first, string second) =>
        first.Length == 0 || second.Length == 0 ? "" : $"{first} {second}";

    private static string NameOf(SheetDevice device) => Simplify(device[ColumnNames.Name]);

    private static string NameOf(DeviceRow row) => Simplify(row.Cells.GetValueOrDefault(ColumnNames.Name, row.Id));

    private static string RoomOf(SheetDevice device) => Simplify(device[ColumnNames.Groups]);

    private static string RoomOf(DeviceRow row) => Simplify(row[ColumnNames.ImportedGroups]);

    private static string PlaceOf(SheetDevice device) => PlaceOf(device.Link, device[ColumnNames.Address]);

    private static string PlaceOf(DeviceRow row) => PlaceOf(row[ColumnNames.Link], row[ColumnNames.Address]);

    /// <summary>The host, the port and the address on a chain, without the scheme, options and leading zeros.</summary>
    private static string PlaceOf(string link, string address)
    {
        var target = link.Split("://")[^1].Split('?')[0];
        return $"{WithoutZeros(target)} {WithoutZeros(address)}";
    }

    private static string HostOf(SheetDevice device) => HostOf(device.Link);

    private static string HostOf(DeviceRow row) => HostOf(row[ColumnNames.Link]);

    private static string HostOf(string link) => WithoutZeros(LinkText.HostOf(link).Split("://")[^1]);

    private static string WithoutZeros(string text) =>
        string.Join('-', Simplify(text).Split('-').Select(part => part.TrimStart('0')));

    private void MatchByName(Func<SheetDevice, bool> isCandidate)
    {
        Match(NameOf, NameOf, isCandidate);
        Match(NameOf, row => Simplify(row.Id), isCandidate);
    }

    private void Match(
        Func<SheetDevice, string> signOfDevice,
        Func<DeviceRow, string> signOfRow,
        Func<SheetDevice, bool>? isCandidate = null
    )
    {
        var rowsBySign = listed.Where(row => !_matchedLines.Contains(row.Line)).ToLookup(signOfRow);
        var devicesBySign = devices.Where(device => device.Listed is null).ToLookup(signOfDevice);
        foreach (var group in devicesBySign.Where(group => group.Key.Length > 0 && group.Count() == 1))
        {
            var device = group.Single();
            if (rowsBySign[group.Key].ToList() is [var row] && isCandidate?.Invoke(device) != false)
            {
                device.Listed = row;
                _matchedLines.Add(row.Line);
            }
        }
    }
}
