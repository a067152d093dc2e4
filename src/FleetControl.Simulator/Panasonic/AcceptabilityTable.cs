namespace FleetControl.Simulator.Panasonic;

/// <summary>Lets a model's rows be written as its specification prints them.</summary>
internal sealed class AcceptabilityTable(params Conditions[] columns)
{
    /// <param name="cells">A Y or an N for each column, separated by spaces.</param>
    public Acceptability Row(string cells)
    {
        var verdicts = cells.Split(' ');
        if (verdicts.Length != columns.Length || verdicts.Any(verdict => verdict is not ("Y" or "N")))
        {
            throw new ArgumentException($"'{cells}' is not a row of {columns.Length} columns.", nameof(cells));
        }

        return new(
            columns
                .Where((_, index) => verdicts[index] == "N")
                .Aggregate(Conditions.None, (all, column) => all | column)
        );
    }
}
