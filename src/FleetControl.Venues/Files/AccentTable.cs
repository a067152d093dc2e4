using System.Globalization;

namespace FleetControl.Venues.Files;

/// <summary>What Unicode says of letters and their marks, read from accents.txt.</summary>
internal sealed class AccentTable
{
    public AccentTable()
    {
        using var reader = new StreamReader(typeof(AccentTable).Assembly.GetManifestResourceStream("accents.txt")!);
        while (reader.ReadLine() is { } line)
        {
            Add(line.Split(' '));
        }
    }

    /// <summary>The combining class of each mark, by which the marks on one letter are ordered.</summary>
    public Dictionary<int, int> Classes { get; } = [];

    public Dictionary<int, int[]> Parts { get; } = [];

    public Dictionary<(int First, int Second), int> Composites { get; } = [];

    private static int ParseHex(string text) => int.Parse(text, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private void Add(string[] words)
    {
        switch (words)
        {
            case ["class", var number, .. var marks]:
                foreach (var mark in marks)
                {
                    Classes[ParseHex(mark)] = int.Parse(number.TrimEnd(':'), CultureInfo.InvariantCulture);
                }

                break;
            case [var whole, "=", var first, var second]:
                Parts[ParseHex(whole)] = [ParseHex(first), ParseHex(second)];
                Composites[(ParseHex(first), ParseHex(second))] = ParseHex(whole);
                break;
            case [var whole, ">", .. var parts]:
                Parts[ParseHex(whole)] = Array.ConvertAll(parts, ParseHex);
                break;
        }
    }
}
