using System.Text.RegularExpressions;
using System.Xml.Linq;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>
/// Changes cells in the XML of one sheet. No row moves, so whatever refers to a cell still refers to the right one: a
/// removed row is emptied.
/// </summary>
internal sealed partial class WorksheetPatch
{
    private readonly XElement _sheet;
    private readonly XElement _data;
    private readonly XNamespace _main;
    private readonly string _fileName;
    private readonly Dictionary<int, XElement> _rowsByLine = [];
    private readonly List<string> _mergedRanges;
    private readonly List<string> _formulaRanges;

    public WorksheetPatch(XElement sheet, string fileName)
    {
        _sheet = sheet;
        _fileName = fileName;
        _main = sheet.Name.Namespace;
        _data = sheet.Elements(_main + "sheetData").Single();
        _mergedRanges = [.. sheet.Descendants(_main + "mergeCell").Attributes("ref").Select(range => range.Value)];
        _formulaRanges = [.. _data.Descendants(_main + "f").Attributes("ref").Select(range => range.Value)];
        NumberRows();
    }

    public void Apply(SheetEdit edit, int lastLine)
    {
        foreach (var (line, cells) in edit.Changed)
        {
            SetCells(line, cells, styleLine: line);
        }

        foreach (var line in edit.Removed)
        {
            EmptyRow(line);
        }

        foreach (var (index, cells) in edit.Added.Index())
        {
            SetCells(lastLine + 1 + index, cells, styleLine: lastLine);
        }

        UpdateDimension();
        AskForRecalculation();
    }

    private static CellReference PlaceOf(XElement cell) => CellReference.Parse(cell.Attribute("r")!.Value);

    /// <summary>A workbook reads <c>_x0041_</c> as the letter A.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex EscapePattern();

    /// <summary>A row or a cell may leave out its number, and then follows the one before it.</summary>
    private void NumberRows()
    {
        var line = 0;
        foreach (var row in _data.Elements(_main + "row"))
        {
            line = (int?)row.Attribute("r") ?? line + 1;
            row.SetAttributeValue("r", line);
            _rowsByLine[line] = row;
            var column = -1;
            foreach (var cell in row.Elements(_main + "c"))
            {
                column = cell.Attribute("r") is null ? column + 1 : PlaceOf(cell).Column;
                cell.SetAttributeValue("r", new CellReference(line, column).ToString());
            }
        }
    }

    private void SetCells(int line, Dictionary<int, string> cells, int styleLine)
    {
        var row = GetOrAddRow(line);
        row.Attribute("spans")?.Remove();
        foreach (var (column, text) in cells)
        {
            var place = new CellReference(line, column);
            var cell = FindCell(place) ?? AddCell(row, place, FindCell(place with { Line = styleLine }));
            Empty(cell);
            if (text.Length == 0)
            {
                continue;
            }

            var keepsSpaces = new XAttribute(XNamespace.Xml + "space", "preserve");
            var content = new XElement(_main + "t", keepsSpaces, EscapePattern().Replace(text, "_x005F_"));
            cell.SetAttributeValue("t", "inlineStr");
            cell.AddFirst(new XElement(_main + "is", content));
        }
    }

    private void EmptyRow(int line)
    {
        foreach (var cell in GetOrAddRow(line).Elements(_main + "c").Where(cell => cell.HasElements))
        {
            Empty(cell);
        }
    }

    private void Empty(XElement cell)
    {
        var place = PlaceOf(cell);
        if (cell.Element(_main + "f") is not null || _formulaRanges.Exists(place.IsIn))
        {
            throw Refuse(place, "holds a formula");
        }

        if (_mergedRanges.Exists(place.IsIn))
        {
            throw Refuse(place, "is merged with others");
        }

        cell.Elements(_main + "v").Remove();
        cell.Elements(_main + "is").Remove();
        cell.Attribute("t")?.Remove();
        cell.Attribute("vm")?.Remove();
    }

    private InputException Refuse(CellReference place, string reason)
    {
        var message =
            $"The cell {place} {reason}, so the workbook was left alone. Make this change in a spreadsheet program.";
        return new InputException([new Problem(new SourceLocation(_fileName, place.Line), message)]);
    }

    private XElement GetOrAddRow(int line)
    {
        if (_rowsByLine.TryGetValue(line, out var row))
        {
            return row;
        }

        // There is always a row above: the header, at the least.
        var lineAbove = _rowsByLine.ContainsKey(line - 1) ? line - 1 : _rowsByLine.Keys.Where(n => n < line).Max();
        row = new XElement(_main + "row", new XAttribute("r", line));
        _rowsByLine[lineAbove].AddAfterSelf(row);
        _rowsByLine.Add(line, row);
        return row;
    }

    private XElement? FindCell(CellReference place) =>
        _rowsByLine.GetValueOrDefault(place.Line)?.Elements(_main + "c").FirstOrDefault(cell => PlaceOf(cell) == place);

    private XElement AddCell(XElement row, CellReference place, XElement? styledLike)
    {
        var cell = new XElement(_main + "c", new XAttribute("r", place.ToString()), styledLike?.Attribute("s"));
        if (row.Elements(_main + "c").LastOrDefault(other => PlaceOf(other).Column < place.Column) is { } before)
        {
            before.AddAfterSelf(cell);
        }
        else
        {
            row.AddFirst(cell);
        }

        return cell;
    }

    private void UpdateDimension()
    {
        var places = _data.Descendants(_main + "c").Select(PlaceOf).ToList();
        var first = new CellReference(places.Min(place => place.Line), places.Min(place => place.Column));
        var last = new CellReference(places.Max(place => place.Line), places.Max(place => place.Column));
        _sheet.Element(_main + "dimension")?.SetAttributeValue("ref", $"{first}:{last}");
    }

    /// <summary>A formula's stored result may rest on a cell that has changed.</summary>
    private void AskForRecalculation()
    {
        if (_data.Descendants(_main + "f").Any() && _sheet.Element(_main + "sheetCalcPr") is null)
        {
            _data.AddAfterSelf(new XElement(_main + "sheetCalcPr", new XAttribute("fullCalcOnLoad", 1)));
        }
    }
}
