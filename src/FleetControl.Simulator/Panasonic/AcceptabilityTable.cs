namespace FleetControl.Simulator.Panasonic;

/// <summary>Lets a model's rows be written as its specification prints them.</summary>
internal sealed class AcceptabilityTable(params ProjectorConditions[] columns)
{
    /// <param name="cells">A Y or an N for each column, separated by spaces.</param>
    public AcceptabilityRow Row(string cells)
    {
        var marks = cells.Split(' ');
        if (marks.Length != columns.Length || !marks.All(mark => mark is "Y" or "N"))
        {
            throw new ArgumentException($"'{cells}' is not a row of {columns.Length} columns.", nameof(cells));
        }

        var refusedIn = ProjectorConditions.None;
        for (var index = 0; index < columns.Length; index++)
        {
            if (marks[index] == "N")
            {
                refusedIn |= columns[index];
            }
        }

        return new AcceptabilityRow(refusedIn);
    }
}
