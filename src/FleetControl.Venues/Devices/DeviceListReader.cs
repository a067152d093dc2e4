using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues.Devices;

/// <summary>Reads the device list, and checks its rows against each other.</summary>
internal sealed class DeviceListReader(
    string fileName,
    ProfileCatalog catalog,
    VenueSettings settings,
    Problems problems
)
{
    private const int MaxDevices = 200_000;
    private const int MaxRows = MaxDevices + CsvFile.MaxHeaderSearchRows;

    /// <summary>Stands in for a list that could not be read, so that no scene is blamed for it.</summary>
    public static Fleet Unreadable { get; } = new([]) { FaultyNames = [Fleet.AnyName] };

    public Fleet Read(string path)
    {
        if (OpenRows(path) is not { } allRows)
        {
            return Unreadable;
        }

        // A problem found from here on, such as an unclosed quote, may be why the header or the devices are missing.
        var problemCountBefore = problems.Count;
        var rows = allRows.Where(row => row.Cells.Any(cell => cell.Length > 0)).Take(MaxRows + 1).ToList();
        var headerRow = rows.Take(CsvFile.MaxHeaderSearchRows).MaxBy(ColumnNames.CountKnown);
        if (headerRow is null || !ColumnNames.IsHeader(headerRow))
        {
            if (problems.Count == problemCountBefore)
            {
                ReportOnFirstLine("No header row was found. Begin the list with the line 'id,model,link'.");
            }

            return Unreadable;
        }

        var header = DeviceListHeader.Read(headerRow, fileName, problems);
        if (!header.HasRequiredColumns)
        {
            return Unreadable;
        }

        var deviceRows = rows.FindAll(row => IsDeviceRow(row, headerRow, header));
        if (deviceRows.Count == 0)
        {
            if (problems.Count == problemCountBefore)
            {
                ReportOnFirstLine(
                    "The list has no devices. Add a row such as 'left-1,panasonic-pt-d4000,tcp://192.0.2.10:4001'."
                );
            }

            return Unreadable;
        }

        if (deviceRows.Count > MaxDevices)
        {
            ReportOnFirstLine(
                $"The list has more than the limit of {MaxDevices} devices. Split it into several venues."
            );
            return Unreadable;
        }

        return ReadDevices(deviceRows, header);
    }

    private static bool IsDeviceRow(Row row, Row headerRow, DeviceListHeader header)
    {
        var repeatsHeader = row.Cells.SequenceEqual(headerRow.Cells);
        return row.Line > headerRow.Line && !header.IsComment(row) && !repeatsHeader;
    }

    private IEnumerable<Row>? OpenRows(string path)
    {
        var location = new SourceLocation(fileName);
        if (fileName.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            var bytes = TextFile.ReadBytes(path, location, problems);
            return bytes is null ? null : Workbook.ReadRows(bytes, fileName, ColumnNames.IsHeader, MaxRows, problems);
        }

        var text = TextFile.Read(path, location, problems);
        return text is null ? null : CsvFile.ReadRows(text, fileName, ColumnNames.CountKnown, problems);
    }

    private void ReportOnFirstLine(string message) => problems.Add(new SourceLocation(fileName, 1), message);

    private Fleet ReadDevices(List<Row> rows, DeviceListHeader header)
    {
        var devices = new OrderedDictionary<string, ListedDevice>(StringComparer.OrdinalIgnoreCase);
        var firstLinesById = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var passwords = rows.Select(row => header.GetCell(row, ColumnNames.Password)).OfType<string>().ToHashSet();
        var roomNames = GroupCell.FindRoomNames(
            rows.Select(row => new GroupCell(header.GetCell(row, ColumnNames.Groups)))
        );

        // The selectors that would have matched a row that is left out, so that no scene is blamed for using one.
        var faultySelectors = ImmutableHashSet.CreateBuilder<string>();
        foreach (var row in rows)
        {
            if (problems.IsFull)
            {
                break;
            }

            var location = new SourceLocation(fileName, row.Line);
            var rowProblems = new Problems();
            var rowReader = new DeviceRowReader(row, header, location, rowProblems);
            if (rowReader.Id is { } id)
            {
                RegisterId(id, location, firstLinesById);
            }

            var device = rowReader.Read(catalog, settings, roomNames);
            foreach (var problem in rowProblems.All)
            {
                var suspects = CellMask.FindSuspects(row, header, passwords);
                problems.Add(problem.Location, CellMask.Hide(problem.Message, suspects));
            }

            var isAdded = device is not null && devices.TryAdd(device.Id, new ListedDevice(device, location));
            if (!isAdded)
            {
                faultySelectors.UnionWith([
                    rowReader.Id ?? "",
                    Fleet.All,
                    $"model:{rowReader.Model}",
                    .. rowReader.Groups,
                ]);
            }
        }

        CheckAndMarkSharedLines(devices);
        if (problems.IsFull)
        {
            return Unreadable;
        }

        return new Fleet([.. devices.Values.Select(device => device.Spec)])
        {
            FaultyNames = faultySelectors.ToImmutable(),
        };
    }

    private void RegisterId(string id, SourceLocation location, Dictionary<string, int> firstLinesById)
    {
        var isNew = firstLinesById.TryAdd(id, location.Line);
        if (isNew)
        {
            return;
        }

        var suffix = 2;
        while (firstLinesById.ContainsKey($"{id}-{suffix}"))
        {
            suffix++;
        }

        var freeId = $"{id}-{suffix}";
        problems.Add(
            location,
            $"The id {Wording.Quote(id)} is already used on line {firstLinesById[id]}. "
                + $"Give each device its own, such as {Wording.Quote(freeId)}."
        );
    }

    private void CheckAndMarkSharedLines(OrderedDictionary<string, ListedDevice> devices)
    {
        var devicesByLine = devices.Values.ToLookup(device => device.Spec.Link.Line);
        foreach (var line in devicesByLine.Where(line => line.Count() > 1))
        {
            new SharedLineChecker([.. line], problems).Check();
            foreach (var device in line)
            {
                var markedSpec = device.Spec with { SharesLine = true };
                devices[markedSpec.Id] = device with { Spec = markedSpec };
            }
        }
    }
}
