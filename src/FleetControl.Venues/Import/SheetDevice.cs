using FleetControl.Domain.Venues;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Import;

/// <summary>One row of a sheet on its way into the device list.</summary>
/// <param name="written">Its filled cells by field.</param>
internal sealed class SheetDevice(Row row, Dictionary<string, string> written)
{
    public Row Row { get; } = row;

    public IReadOnlyDictionary<string, string> Written { get; } = written;

    public string Link { get; } = LinkText.Join(written.GetValueOrDefault);

    /// <summary>The device of the list that it is, if any.</summary>
    public DeviceRow? Listed { get; set; }

    /// <summary>What to write into the list.</summary>
    public Dictionary<string, string> Cells { get; } = [];

    public List<string> Notes { get; } = [];

    public List<string> Problems { get; } = [];

    public bool IsAsWideAsHeader { get; init; }

    public bool IsSkipped { get; private set; }

    public bool IsWanted => !IsSkipped && Problems.Count == 0;

    public string this[string field] => Written.GetValueOrDefault(field, "");

    /// <summary>A cell as it will be in the list.</summary>
    public string Resulting(string column) => Cells.GetValueOrDefault(column) ?? Listed?[column] ?? "";

    public void Skip(string reason)
    {
        IsSkipped = true;
        Notes.Clear();
        Notes.Add(reason);
    }

    /// <summary>A row that is not understood shows at most its name, as its cells may have slipped.</summary>
    public ImportRow Describe()
    {
        var name = IsAsWideAsHeader ? Written.GetValueOrDefault(ColumnNames.Name) : null;
        if (IsSkipped)
        {
            return new ImportRow(Row.Line, ImportAction.Skip, [.. Notes]) { Name = name };
        }

        if (Problems.Count > 0)
        {
            return new ImportRow(Row.Line, ImportAction.Problem, [.. Problems]) { Name = name };
        }

        return new ImportRow(Row.Line, FindAction(), [.. Notes])
        {
            Id = Resulting(ColumnNames.Id),
            Name = Resulting(ColumnNames.Name),
            Model = Resulting(ColumnNames.Model),
            Link = Resulting(ColumnNames.Link),
            Groups = Resulting(ColumnNames.Groups),
        };
    }

    private ImportAction FindAction()
    {
        if (Listed is null)
        {
            return ImportAction.Add;
        }

        return Cells.All(cell => Listed[cell.Key] == cell.Value) ? ImportAction.Unchanged : ImportAction.Update;
    }
}
