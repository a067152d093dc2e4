namespace FleetControl.Venues.Devices;

/// <summary>A device as its row has it, unchecked.</summary>
/// <param name="Cells">The filled cells by column, with the password. The link is in one piece.</param>
internal sealed record DeviceRow(int Line, IReadOnlyDictionary<string, string> Cells)
{
    public string Id => this[ColumnNames.Id];

    public string this[string column] => Cells.GetValueOrDefault(column, "");
}

/// <summary>A change of one row of the device list.</summary>
/// <param name="Row">Null to add one.</param>
/// <param name="Cells">Only the cells to set, where an empty text clears one. Null to remove the row.</param>
internal sealed record RowChange(DeviceRow? Row, IReadOnlyDictionary<string, string>? Cells);
