using FleetControl.Domain.Text;
using YamlDotNet.Core;

namespace FleetControl.Venues.Files;

/// <summary>Reports an error of the YAML parser on the right line, with advice on its likely cause.</summary>
internal static class YamlSyntaxErrors
{
    public static void Report(YamlException failure, string text, string fileName, Problems problems)
    {
        var lines = text.Split('\n');
        var lineNumber = FindLineNumber(failure, lines);

        // The lines that the parser names, and the one after them.
        var namedLineCount = Math.Max(1, (int)failure.End.Line - lineNumber + 1);
        var suspectLines = lines.Skip(lineNumber - 1).Take(namedLineCount + 1).ToList();

        problems.Add(
            new SourceLocation(fileName, lineNumber),
            $"This is not valid YAML: {failure.Message.TrimEnd('.')}. {GetAdvice(suspectLines)}"
        );
    }

    private static int FindLineNumber(YamlException failure, string[] lines)
    {
        var reportedLine = (int)failure.Start.Line;
        if (!failure.Message.Contains("invalid tab", StringComparison.Ordinal))
        {
            return reportedLine;
        }

        // The parser blames a tab on the line where its block began.
        var tabIndex = Array.FindIndex(lines, reportedLine - 1, IsIndentedByTab);
        return tabIndex >= 0 ? tabIndex + 1 : reportedLine;
    }

    private static bool IsIndentedByTab(string line)
    {
        var isBlankOrComment = line.Trim() is [] or ['#', ..];
        return line.TrimStart(' ').StartsWith('\t') && !isBlankOrComment;
    }

    private static string GetAdvice(List<string> suspectLines)
    {
        if (suspectLines.Exists(line => line.Contains('\t', StringComparison.Ordinal)))
        {
            return "Indent with spaces, not tabs.";
        }

        if (suspectLines.Exists(line => line.Contains(": *", StringComparison.Ordinal)))
        {
            return "Put a value that begins with *, such as a cron line, in quotes.";
        }

        if (suspectLines.Exists(line => line.Contains(": ${", StringComparison.Ordinal)))
        {
            return "Between brackets, put a variable in quotes, as in \"${NAME}\".";
        }

        var firstLine = suspectLines.FirstOrDefault("");
        var hasSecondColon = firstLine.Split(": ").Length > 2;
        if (hasSecondColon && !firstLine.Contains('{', StringComparison.Ordinal))
        {
            return "Put a text that holds a colon in quotes.";
        }

        return "Check the indentation, the space after each colon, and that every bracket and quote is closed.";
    }
}
