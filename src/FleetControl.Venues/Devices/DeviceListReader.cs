using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Protocols;
using FleetControl.Venues.Files;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues.Devices;

/// <summary>Reads the device list, and checks its rows against each other.</summary>
internal sealed class DeviceList(string file, Catalog catalog, VenueSettings venue, Problems problems)
{
    public const int MostDevices = 200_000;

    /// <summary>Stands in for a list that could not be read, so that no scene is blamed for it.</summary>
    public static Fleet Unreadable { get; } = new([]) { Faulty = [Fleet.Anything] };

    public Fleet Read(IEnumerable<Row> source)
    {
        var before = problems.Count;
        var rows = source
            .Where(row => row.Cells.Any(cell => cell.Length > 0))
            .Take(MostDevices + CsvFile.MostRowsAboveHeader + 1)
            .ToList();
        var header = rows.Take(CsvFile.MostRowsAboveHeader).MaxBy(Columns.Score);
        if (header is null || Columns.Score(header) < 2)
        {
            return Refuse(
                problems.Count > before
                    ? null
                    : "No header row was found. Begin the list with the line 'id,model,link'."
            );
        }

        var columns = new Columns(header, file, problems);
        var body = rows.Where(row =>
                row.Line > header.Line && !columns.IsComment(row) && !row.Cells.SequenceEqual(header.Cells)
            )
            .ToList();
        return !columns.IsComplete ? Unreadable
            : body.Count == 0
                ? Refuse(
                    problems.Count > before
                        ? null
                        : "The list has no devices. Add a row such as 'left-1,panasonic-pt-d4000,tcp://192.0.2.10:4001'."
                )
            : body.Count > MostDevices
                ? Refuse($"The list has more than the limit of {MostDevices} devices. Split it into several venues.")
            : Devices(body.Select(row => new DeviceRow(row, columns, new SourceLocation(file, row.Line), problems)));
    }

    private Fleet Refuse(string? message)
    {
        if (message is not null)
        {
            problems.Add(new SourceLocation(file, 1), message);
        }

        return Unreadable;
    }

    private Fleet Devices(IEnumerable<DeviceRow> rows)
    {
        var devices = new OrderedDictionary<string, (DeviceSpec Spec, SourceLocation Place)>(
            StringComparer.OrdinalIgnoreCase
        );
        var firstLines = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var faulty = ImmutableHashSet.CreateBuilder<string>();
        foreach (var row in rows.TakeWhile(_ => !problems.IsFull))
        {
            if (row.Id is { } id && !firstLines.TryAdd(id, row.Place.Line))
            {
                var free = Enumerable
                    .Range(2, firstLines.Count + 1)
                    .Select(number => $"{id}-{number}")
                    .First(other => !firstLines.ContainsKey(other));
                problems.Add(
                    row.Place,
                    $"The id {Wording.Quote(id)} is already used on line {firstLines[id]}. Give each device its own, such as {Wording.Quote(free)}."
                );
            }

            if (row.Read(catalog, venue) is not { } device || !devices.TryAdd(device.Id, (device, row.Place)))
            {
                faulty.UnionWith([row.Id ?? "", Fleet.All, $"model:{row["model"]}", .. row.Groups]);
            }
        }

        foreach (
            var line in devices
                .Values.GroupBy(device => device.Spec.Link.Line)
                .Select(line => line.ToList())
                .Where(line => line.Count > 1)
        )
        {
            CheckChain(line);
            line.ForEach(device =>
                devices[device.Spec.Id] = device with { Spec = device.Spec with { SharesLine = true } }
            );
        }

        return problems.IsFull
            ? Unreadable
            : new Fleet([.. devices.Values.Select(device => device.Spec)]) { Faulty = faulty.ToImmutable() };
    }

    private void CheckChain(List<(DeviceSpec Spec, SourceLocation Place)> line)
    {
        var taken = new Dictionary<string, DeviceSpec>();
        var first = line[0].Spec;
        foreach (var (device, place) in line.TakeWhile(_ => !problems.IsFull))
        {
            var addresses = Families.Of(device.Profile).Addresses(device.Profile);
            var (other, otherPlace) = line[device == first ? 1 : 0];
            var neighbour = $"{other.Id} (line {otherPlace.Line})";
            var problem = device switch
            {
                _ when addresses.IsEmpty || device.Link is LinkAddress.Network { Scheme: not "tcp" } => device == first
                && other.Profile == first.Profile
                    ? null
                    : $"{device.Id} has the same link as {neighbour}, and {device.Profile.Model} cannot share this kind of link. Give each its own.",
                _ when device.Link != first.Link =>
                    $"{device.Id} is on the line of {neighbour}, but its link is written differently. Use {first.Link} for both.",
                { Address: null } => $"{device.Id} shares its link with {neighbour}, so it needs an address. {Free()}",
                _ when !taken.TryAdd(device.Address, device) =>
                    $"The address {device.Address} is already used by {taken[device.Address].Id} on the same link. {Free()}",
                _ => null,
            };
            if (problem is not null)
            {
                problems.Add(place, problem);
            }

            string Free() =>
                addresses.Except(line.Select(member => member.Spec.Address)).FirstOrDefault() is { } free
                    ? $"Give the ID from its menu; the nearest free one is {free}."
                    : $"A line has room for {addresses.Length} devices.";
        }
    }
}
