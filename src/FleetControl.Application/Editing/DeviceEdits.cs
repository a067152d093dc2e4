using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Profiles;

namespace FleetControl.Application.Editing;

/// <summary>A device's row, without its password.</summary>
/// <param name="Cells">The filled cells by column.</param>
internal sealed record DeviceEntry(
    string Id,
    IReadOnlyDictionary<string, string> Cells,
    bool HasPassword,
    string Version
);

/// <summary>A change of one device.</summary>
/// <param name="Id">Null to add one, under the id in its cells or else one made from its name.</param>
/// <param name="Cells">The whole row, or null to remove it. Only a password that is left out is kept.</param>
/// <param name="ExpectedVersion">Null to overwrite whatever is there.</param>
internal sealed record DeviceChange(
    string? Id,
    IReadOnlyDictionary<string, string>? Cells,
    string? ExpectedVersion = null
)
{
    /// <summary>A listed device that gives this one its model, link and login, and leaves the list.</summary>
    public string? SpareId { get; init; }
}

/// <summary>Reads and edits the rows of the device list.</summary>
internal sealed class DeviceEdits(VenueEditor editor)
{
    /// <summary>What belongs to a unit, and not to its place in the venue.</summary>
    private static readonly string[] UnitColumns =
    [
        ColumnNames.Model,
        ColumnNames.Link,
        ColumnNames.Address,
        ColumnNames.User,
        ColumnNames.Password,
        ColumnNames.Skip,
    ];

    /// <summary>The built-in models and the venue's own.</summary>
    public List<Profile> ListModels() => [.. ProfileCatalog.Load(editor.Load().Folder, new Problems()).Profiles];

    public DeviceEntry? Find(string id) => new DeviceListFile(editor.Load()).Find(id) is { } row ? Describe(row) : null;

    /// <exception cref="InputException">There is none.</exception>
    public DeviceEntry Get(string id) => Describe(GetRow(new DeviceListFile(editor.Load()), id));

    public EditCheck Check(params IReadOnlyList<DeviceChange> changes) => editor.Check(draft => Apply(draft, changes));

    /// <summary>Saves all of the changes, or none.</summary>
    public Task SaveAsync(Caller by, params IReadOnlyList<DeviceChange> changes)
    {
        var what = changes is [var change] ? Describe(change) : $"add {Wording.Count(changes.Count, "device")}";
        return editor.SaveAsync(Wording.Printable(what), by, draft => Apply(draft, changes));
    }

    private static DeviceRow GetRow(DeviceListFile list, string id) =>
        list.Find(id) ?? throw InputException.NotFound("device", id, list.Rows.Select(row => row.Id));

    private static string Describe(DeviceChange change)
    {
        if (change.Cells is null)
        {
            return $"remove the device {change.Id}";
        }

        if (change.SpareId is not null)
        {
            return $"replace the device {change.Id} by {change.SpareId}";
        }

        return change.Id is null
            ? $"add the device {change.Cells.GetValueOrDefault(ColumnNames.Name)}".TrimEnd()
            : $"save the device {change.Id}";
    }

    private static DeviceEntry Describe(DeviceRow row)
    {
        var cells = row
            .Cells.Where(cell => cell.Key is not (ColumnNames.Password or ColumnNames.ImportedGroups))
            .ToDictionary();
        var hasPassword = row.Cells.ContainsKey(ColumnNames.Password);
        var lines = cells.Select(cell => $"{cell.Key}={cell.Value}").Order(StringComparer.Ordinal);
        return new DeviceEntry(
            row.Id,
            cells,
            hasPassword,
            EntryVersion.Of($"{hasPassword}\n{string.Join('\n', lines)}")
        );
    }

    private static VenueDraft Apply(VenueDraft draft, IReadOnlyList<DeviceChange> changes)
    {
        var list = new DeviceListFile(draft);
        var ids = new DeviceIds(list.Rows.Select(row => row.Id));
        return list.Apply([.. changes.SelectMany(change => ToRowChanges(list, change, ids))]);
    }

    private static List<RowChange> ToRowChanges(DeviceListFile list, DeviceChange change, DeviceIds ids)
    {
        var row = change.Id is null ? null : list.Find(change.Id);
        var version = row is null ? EntryVersion.Absent : Describe(row).Version;
        EntryVersion.Require(change.ExpectedVersion, version, $"the device {Wording.Quote(change.Id ?? "")}");
        if (change.Cells is null)
        {
            return [Remove(list, change.Id!)];
        }

        var cells = DeviceFields.Read(change.Cells);
        if (cells.GetValueOrDefault(ColumnNames.Id, "").Length == 0)
        {
            cells[ColumnNames.Id] = row?.Id ?? change.Id ?? ids.TakeFor(cells.GetValueOrDefault(ColumnNames.Name, ""));
        }

        if (row is null)
        {
            return [new RowChange(Row: null, cells)];
        }

        foreach (var column in Describe(row).Cells.Keys)
        {
            cells.TryAdd(column, "");
        }

        if (change.SpareId is not null)
        {
            return TakeSpare(row, cells, GetRow(list, change.SpareId));
        }

        ThrowIfPasswordWouldMove(row, cells);
        return [new RowChange(row, cells)];
    }

    private static RowChange Remove(DeviceListFile list, string id)
    {
        var row = GetRow(list, id);
        if (list.Rows.Count == 1)
        {
            throw new InputException("This is the venue's only device. Add another before you remove it.");
        }

        return new RowChange(row, Cells: null);
    }

    private static List<RowChange> TakeSpare(DeviceRow row, Dictionary<string, string> cells, DeviceRow spare)
    {
        if (spare.Line == row.Line)
        {
            throw new InputException("A device cannot be its own spare. Choose another.");
        }

        foreach (var column in UnitColumns)
        {
            cells[column] = spare[column];
        }

        return [new RowChange(row, cells), new RowChange(spare, Cells: null)];
    }

    /// <summary>Otherwise anyone who may edit a device could have its password sent to a host of their own.</summary>
    private static void ThrowIfPasswordWouldMove(DeviceRow row, Dictionary<string, string> cells)
    {
        var keepsPassword = row.Cells.ContainsKey(ColumnNames.Password) && !cells.ContainsKey(ColumnNames.Password);
        var link = cells.GetValueOrDefault(ColumnNames.Link, "");
        if (keepsPassword && link.Length > 0 && LinkText.HostOf(link) != LinkText.HostOf(row[ColumnNames.Link]))
        {
            throw new InputException(
                "The saved password is not sent to another host. Give the password again, or remove it."
            );
        }
    }
}
