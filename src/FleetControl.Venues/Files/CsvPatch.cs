using System.Text;
using System.Text.RegularExpressions;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Files;

/// <summary>Changes cells and rows of a CSV file, and leaves every other byte as it is.</summary>
internal sealed partial class CsvPatch
{
    private const string ByteOrderMark = "\uFEFF";
    private const char DosEndOfFile = '\u001A';

    private readonly Encoding _encoding;
    private readonly string _text;
    private readonly string _endMark;
    private readonly char _separator;

    public CsvPatch(byte[] bytes, char separator)
    {
        _encoding = TextFile.DetectEncoding(bytes);
        var decoded = _encoding.GetString(bytes);
        _text = decoded.TrimEnd(DosEndOfFile);
        _endMark = decoded[_text.Length..];
        _separator = separator;
    }

    /// <param name="width">How many cells a new row has.</param>
    public byte[] Apply(SheetEdit edit, int width)
    {
        var lineEnds = LineEndPattern().Matches(_text);
        var firstStart = _text.StartsWith(ByteOrderMark, StringComparison.Ordinal) ? ByteOrderMark.Length : 0;
        var result = new StringBuilder();
        var copied = 0;
        foreach (var line in edit.Changed.Keys.Union(edit.Removed).Order())
        {
            var start = line == 1 ? firstStart : lineEnds[line - 2].Index + lineEnds[line - 2].Length;
            var cells = SplitRow(start, out var end);
            result.Append(_text, copied, start - copied);
            if (edit.Removed.Contains(line))
            {
                copied = end + LineEndPattern().Match(_text, end).Length;
                continue;
            }

            result.Append(JoinRow(cells, edit.Changed[line]));
            copied = end;
        }

        result.Append(_text, copied, _text.Length - copied);
        AppendRows(result, edit.Added, width, lineEnds.Count > 0 ? lineEnds[0].Value : "\n");
        return Encode(result + _endMark);
    }

    [GeneratedRegex("\r\r\n|\r\n|\r|\n")]
    private static partial Regex LineEndPattern();

    private void AppendRows(StringBuilder result, List<Dictionary<int, string>> rows, int width, string lineEnd)
    {
        if (rows.Count > 0 && result[^1] is not ('\n' or '\r'))
        {
            result.Append(lineEnd);
        }

        foreach (var row in rows)
        {
            result.Append(JoinRow([.. Enumerable.Repeat("", width)], row)).Append(lineEnd);
        }
    }

    /// <returns>The cells as they are written, with their quotes and spaces.</returns>
    private List<string> SplitRow(int start, out int end)
    {
        var cells = new List<string>();
        while (true)
        {
            end = FindCellEnd(start);
            cells.Add(_text[start..end]);
            if (end == _text.Length || _text[end] != _separator)
            {
                return cells;
            }

            start = end + 1;
        }
    }

    private int FindCellEnd(int start)
    {
        var isQuoted = _text.AsSpan(start).TrimStart(' ') is ['"', ..];
        var isInQuotes = false;
        for (var index = start; index < _text.Length; index++)
        {
            var character = _text[index];
            if (isQuoted && character == '"')
            {
                isInQuotes = !isInQuotes;
            }
            else if (!isInQuotes && (character == _separator || character is '\r' or '\n'))
            {
                return index;
            }
        }

        return _text.Length;
    }

    private string JoinRow(List<string> cells, Dictionary<int, string> changes)
    {
        foreach (var (column, text) in changes)
        {
            cells.AddRange(Enumerable.Repeat("", Math.Max(0, column + 1 - cells.Count)));
            cells[column] = Quote(text);
        }

        return string.Join(_separator, cells);
    }

    private string Quote(string text)
    {
        var needsQuotes = text.AsSpan().ContainsAny(",;\"\n") || text.Contains(_separator) || text.StartsWith(' ');
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>In the file's own encoding, or in UTF-8 if the text has letters that this cannot hold.</summary>
    private byte[] Encode(string text)
    {
        var bytes = _encoding.GetBytes(text);
        var readBack = TextFile.Decode(bytes, new SourceLocation(""), new Problems());
        var isIntact = readBack == TextFile.Normalize(TextFile.UnifyLineEnds(text));
        return isIntact ? bytes : Encoding.UTF8.GetBytes(ByteOrderMark + text);
    }
}
