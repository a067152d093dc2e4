using System.Globalization;

namespace FleetControl.Venues.Files;

/// <summary>A cell's place in a sheet, which a spreadsheet writes as <c>C7</c>.</summary>
/// <param name="Line">From 1.</param>
/// <param name="Column">From 0.</param>
internal readonly record struct CellReference(int Line, int Column)
{
    private const int Letters = 26;

    public static CellReference Parse(string text)
    {
        var column = text.Where(char.IsAsciiLetter)
            .Aggregate(0, (number, letter) => (number * Letters) + char.ToUpperInvariant(letter) - 'A' + 1);
        var digits = string.Concat(text.Where(char.IsAsciiDigit));
        return new CellReference(int.Parse(digits, CultureInfo.InvariantCulture), column - 1);
    }

    public static string NameColumn(int column)
    {
        var last = (char)('A' + (column % Letters));
        return column < Letters ? $"{last}" : NameColumn((column / Letters) - 1) + last;
    }

    /// <param name="range">Such as <c>A2:C9</c>, or one cell.</param>
    public bool IsIn(string range)
    {
        var corners = range.Split(':');
        var first = Parse(corners[0]);
        var last = Parse(corners[^1]);
        return Line >= first.Line && Line <= last.Line && Column >= first.Column && Column <= last.Column;
    }

    public override string ToString() => $"{NameColumn(Column)}{Line}";
}
