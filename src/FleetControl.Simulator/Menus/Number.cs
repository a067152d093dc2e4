using System.Globalization;

namespace FleetControl.Simulator.Menus;

/// <summary>A menu number from min to max, sent with the offset added and zero-padded to a width that includes any minus sign.</summary>
internal sealed record Number(int Min, int Max, int Width, int Offset = 0) : IParameter
{
    public bool PaddingOptional { get; init; }

    public bool AlwaysSigned { get; init; }

    public string Menu => FormattableString.Invariant($"{Min} to {Max}");

    public static int Parse(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    public static bool TryParse(string text, out int number) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);

    public static string Format(int number) => number.ToString(CultureInfo.InvariantCulture);

    public string? Encode(string value) => TryParse(value, out var number) ? Encode(number) : null;

    public string? Normalise(string code)
    {
        var canonical = TryParse(code, out var number) ? Encode(number - Offset) : null;
        var isShortForm = PaddingOptional && code.Length < Width && code.All(char.IsAsciiDigit);
        return canonical == code || isShortForm ? canonical : null;
    }

    public string Decode(string code) => Format(Parse(code) - Offset);

    private string? Encode(int number)
    {
        if (number < Min || number > Max)
        {
            return null;
        }

        var wire = number + Offset;
        var sign =
            wire < 0 ? "-"
            : AlwaysSigned ? "+"
            : "";
        return sign + Format(Math.Abs(wire)).PadLeft(Width - sign.Length, '0');
    }
}
