using System.Collections.Immutable;
using System.Text.RegularExpressions;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues.Import;

/// <summary>What a spreadsheet does to a venue's device list. It contacts no device, and removes none.</summary>
internal sealed partial class ImportPlan
{
    private readonly ImportRequest _request;
    private readonly ImportSheet _sheet;
    private readonly ColumnMapping _mapping;
    private readonly bool _expectsAddresses;
    private readonly DeviceListFile _list;
    private readonly List<SheetDevice> _devices;

    /// <exception cref="InputException">The spreadsheet or the device list cannot be read.</exception>
    public ImportPlan(VenueDraft draft, ImportRequest request)
    {
        _request = request;
        _sheet = ImportSheet.Read(request);
        _mapping = new ColumnMapping(_sheet, request.Columns);
        _expectsAddresses = _mapping.ExpectsAddresses();
        _list = new DeviceListFile(draft);
        _devices = _sheet.Rows.ConvertAll(Screen);

        // Rows that are left out take part too, so that no other row is taken for their device.
        new DeviceMatcher(_devices.FindAll(device => device.Link.Length > 0), _list.Rows).Match();
        var converter = new RowConverter(ProfileCatalog.Load(draft.Folder, new Problems()), ReadCircuits(draft));
        foreach (var device in _devices.Where(device => device.IsWanted))
        {
            converter.Convert(device);
        }

        GiveIds();
        Preview = new ImportPreview(
            _sheet.Name,
            [.. _sheet.AllNames],
            _mapping.Describe(),
            [.. _devices.Select(device => device.Describe())],
            [.. CollectNotes()],
            CollectProblems()
        );
    }

    public ImportPreview Preview { get; }

    /// <exception cref="InputException">The preview has problems, or the list cannot be changed safely.</exception>
    public VenueDraft Apply()
    {
        if (!Preview.Problems.IsEmpty)
        {
            throw new InputException(Preview.Problems);
        }

        var wanted = _devices.Where(device => device.IsWanted);
        return _list.Apply([.. wanted.Select(device => new RowChange(device.Listed, device.Cells))]);
    }

    private static List<string> ReadCircuits(VenueDraft draft)
    {
        var circuits = YamlEntries.Read(draft, VenueFiles.SettingsFileNames)["circuits"] as YamlNode.Map;
        return [.. circuits?.Entries.Select(entry => entry.Key.Text) ?? []];
    }

    [GeneratedRegex(@"^(grand |sub-?)?(totals?|sum|summe|gesamt|count)\b", RegexOptions.IgnoreCase)]
    private static partial Regex TotalPattern();

    [GeneratedRegex(@"^[\w-]+$")]
    private static partial Regex WordPattern();

    /// <summary>Sets aside the rows that are no devices, and those that cannot be trusted.</summary>
    private SheetDevice Screen(Row row)
    {
        var device = new SheetDevice(row, _mapping.Read(row))
        {
            IsAsWideAsHeader = row.Cells.Length == _sheet.Header.Cells.Length,
        };
        if (FindReasonToSkip(device) is { } reason)
        {
            device.Skip(reason);
            return device;
        }

        if (row.Cells.Skip(_sheet.Header.Cells.Length).Any(cell => cell.Length > 0))
        {
            device.Problems.Add(
                "This row has more cells than the header. Put quotes around a cell that holds the separator."
            );
        }
        else if (
            _expectsAddresses
            && WordPattern().IsMatch(device[ColumnNames.Link])
            && !LinkText.IsSerial(device.Link)
        )
        {
            // It would pass for a host name, and is more likely a remark or a password.
            device.Problems.Add("A word stands in place of the IP address. For host names, title the column 'Host'.");
        }

        foreach (var (column, cell) in row.Cells.Index().Where(cell => ErrorCells.IsError(cell.Item)))
        {
            var fault = $"The cell {new CellReference(row.Line, column)} ({_mapping.TitleOf(column)}) shows {cell}";
            if (_mapping.IsUsed(column))
            {
                device.Problems.Add($"{fault}: its formula has failed. Mend it, or type the value in.");
            }
            else
            {
                device.Notes.Add($"{fault}, but that column is left out.");
            }
        }

        return device;
    }

    private string? FindReasonToSkip(SheetDevice device)
    {
        if (_request.SkippedLines.Contains(device.Row.Line))
        {
            return "It was left out by choice.";
        }

        var first = device.Row.Cells.First(cell => cell.Length > 0);
        var hasHost = device.Link.Any(char.IsPunctuation) || LinkText.IsSerial(device.Link);
        if (TotalPattern().IsMatch(first) && !hasHost)
        {
            return "It is a total.";
        }

        if (first == "#" || first.StartsWith("# ", StringComparison.Ordinal))
        {
            return "It is a comment.";
        }

        var hasOnlyPortNumber = device[ColumnNames.Link].Length == 0 && !LinkText.IsSerial(device.Link);
        var isHeading = device.Row.Cells.Count(cell => cell.Length > 0) == 1 && !hasHost;
        return hasOnlyPortNumber || isHeading ? "It has no IP address or serial port." : null;
    }

    /// <summary>A listed device keeps its id, as scenes and its history go by that.</summary>
    private void GiveIds()
    {
        var ids = new DeviceIds(_list.Rows.Select(row => row.Id));
        var added = _devices.FindAll(device => device.IsWanted && device.Listed is null);
        var byName = added.ToLookup(device => DeviceIds.Simplify(device[ColumnNames.Name]));
        foreach (var device in added.OrderBy(device => device[ColumnNames.Id].Length == 0))
        {
            var id = device[ColumnNames.Id];
            var hasNamesake = byName[DeviceIds.Simplify(device[ColumnNames.Name])].Count() > 1;
            device.Cells[ColumnNames.Id] =
                DeviceIds.IsValid(id) && ids.TryTake(id) ? id : ids.TakeFor(FindIdSource(device, hasNamesake));
        }
    }

    private static string FindIdSource(SheetDevice device, bool hasNamesake)
    {
        if (device[ColumnNames.Id].Length > 0)
        {
            return device[ColumnNames.Id];
        }

        var name = device[ColumnNames.Name];
        if (DeviceIds.Simplify(name).Length == 0)
        {
            return device.Written.GetValueOrDefault(ColumnNames.Groups, $"projector {LinkText.HostOf(device.Link)}");
        }

        return hasNamesake ? $"{device[ColumnNames.Groups]} {name}" : name;
    }

    private IEnumerable<string> CollectNotes()
    {
        var otherSheets = _sheet.AllNames.Where(name => name != _sheet.Name).Select(Wording.Quote).ToList();
        if (otherSheets.Count > 0)
        {
            var name = Wording.Quote(_sheet.Name!);
            yield return $"Only the sheet {name} is imported, and not {Wording.OneOf(otherSheets)}.";
        }

        var matchedLines = _devices.Select(device => device.Listed?.Line).ToHashSet();
        var others = _list.Rows.Where(row => !matchedLines.Contains(row.Line)).Select(row => row.Id).ToList();
        if (others.Count > 0)
        {
            yield return $"Not in the sheet, and kept: {Wording.Printable(Wording.AllOf(others))}.";
        }
    }

    private ImmutableArray<Problem> CollectProblems()
    {
        var problems = new Problems();
        var headerLocation = new SourceLocation(_request.FileName, _sheet.Header.Line);
        if (!_mapping.Has(ColumnNames.Link) && !_mapping.Has(ColumnNames.Port))
        {
            problems.Add(
                headerLocation,
                "No column is taken for the IP address. Choose one, or title it 'IP Address'."
            );
            return problems.All;
        }

        foreach (var device in _devices)
        {
            var location = new SourceLocation(_request.FileName, device.Row.Line);
            device.Problems.ForEach(message => problems.Add(location, message));
        }

        if (problems.Count == 0 && !_devices.Exists(device => device.IsWanted))
        {
            problems.Add(headerLocation, "No row below the titles is a device with an IP address or a serial port.");
        }

        return problems.All;
    }
}
