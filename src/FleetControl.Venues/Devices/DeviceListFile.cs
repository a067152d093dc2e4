using System.Text;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Devices;

/// <summary>The device list of a draft, opened to be read and changed row by row.</summary>
internal sealed class DeviceListFile
{
    /// <summary>With the mark, Excel reads the file as UTF-8.</summary>
    private const string NewList = "\uFEFFid,name,model,link,groups\n";

    private readonly VenueDraft _draft;
    private readonly string _fileName;
    private readonly byte[] _bytes;
    private readonly DeviceTable _table;

    /// <exception cref="InputException">The list has no header that can be used.</exception>
    public DeviceListFile(VenueDraft draft)
    {
        _draft = draft;
        _fileName = draft.NameOf(VenueFiles.DeviceListFileNames);
        _bytes = draft.Find(VenueFiles.DeviceListFileNames) ?? Encoding.UTF8.GetBytes(NewList);
        if (DeviceTable.Read(_bytes, _fileName) is not { Header.HasRequiredColumns: true } table)
        {
            throw Refuse(
                "This is not a device list with the columns id, model and link, so it cannot be edited. "
                    + "Mend it, or move it out of the venue's folder and import it."
            );
        }

        _table = table;
        Rows = table.Rows.ConvertAll(ReadRow);
    }

    public List<DeviceRow> Rows { get; }

    private bool IsWorkbook => _fileName.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);

    public DeviceRow? Find(string id) => Rows.Find(row => row.Id.Equals(id, StringComparison.OrdinalIgnoreCase));

    /// <summary>A venue that gets its first devices also gets the venue.yaml that it needs from then on.</summary>
    /// <exception cref="InputException">A change cannot be made safely.</exception>
    public VenueDraft Apply(IReadOnlyList<RowChange> changes)
    {
        var builder = new SheetEditBuilder(_table, IsWorkbook);
        foreach (var change in changes)
        {
            builder.Add(change);
        }

        if (builder.Edit.IsEmpty)
        {
            return _draft;
        }

        var bytes = IsWorkbook ? PatchWorkbook(builder.Edit) : PatchText(builder.Edit, builder.Width);
        ThrowIfMisread(bytes, builder.Edit);
        return WithSettings(_draft.WithFile(_fileName, bytes));
    }

    private static VenueDraft WithSettings(VenueDraft draft)
    {
        if (draft.Find(VenueFiles.SettingsFileNames) is not null)
        {
            return draft;
        }

        var name = YamlJson.ToScalar(new DirectoryInfo(draft.Folder).Name);
        var entry = new YamlEntry(YamlJson.ToScalar("name"), name);
        return YamlEntries.Set(draft, VenueFiles.SettingsFileNames, "name", entry);
    }

    private DeviceRow ReadRow(Row row)
    {
        var header = _table.Header;
        var cells = header
            .Columns.Except(LinkText.Parts)
            .ToDictionary(column => column, column => header.GetCell(row, column) ?? "");
        cells[ColumnNames.Link] = LinkText.Join(column => header.GetCell(row, column));
        var importedGroups = row.Cells.ElementAtOrDefault(_table.HeaderRow.Cells.IndexOf(ColumnNames.ImportedGroups));
        cells[ColumnNames.ImportedGroups] = FormulaGuard.Remove(importedGroups ?? "");
        return new DeviceRow(row.Line, cells.Where(cell => cell.Value.Length > 0).ToDictionary());
    }

    private byte[] PatchText(SheetEdit edit, int width)
    {
        var text = TextFile.Decode(_bytes, new SourceLocation(_fileName), new Problems())!;
        var separator = CsvFile.FindSeparator(text, _fileName, ColumnNames.CountKnown);
        return new CsvPatch(_bytes, separator[0]).Apply(edit, width);
    }

    private byte[] PatchWorkbook(SheetEdit edit)
    {
        var sheets = Workbook.ReadSheets(_bytes, _fileName, ColumnNames.IsHeader, DeviceTable.MaxRows, new Problems());
        var sheet = Workbook.ChooseSheet(sheets!)!;
        return WorkbookPatch.Apply(_bytes, _fileName, sheet.Name, edit, _table.AllRows[^1].Line);
    }

    /// <summary>Nothing is saved unless the whole list reads back with just the change that was meant.</summary>
    private void ThrowIfMisread(byte[] bytes, SheetEdit edit)
    {
        var edited = DeviceTable.Read(bytes, _fileName);
        var expected = edit.Predict(_table.AllRows).ToList();
        var actual = new SheetEdit().Predict(edited?.AllRows ?? []).ToList();
        var hasSameCells =
            expected.Count == actual.Count && expected.Zip(actual).All(rows => rows.First.SequenceEqual(rows.Second));
        if (!hasSameCells)
        {
            throw Refuse("The list would not read back as it was meant, so it was left alone. Edit the file itself.");
        }

        if (edited!.Rows.Count != Rows.Count + edit.Added.Count - edit.Removed.Count)
        {
            throw Refuse("A row that begins with # is a comment. Begin its first cell with something else.");
        }
    }

    private InputException Refuse(string message) => new([new Problem(new SourceLocation(_fileName), message)]);
}
