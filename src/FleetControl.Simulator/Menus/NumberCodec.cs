namespace FleetControl.Simulator.Menus;

/// <summary>A menu number from min to max. It is sent in decimal, with the offset added.</summary>
/// <param name="Width">The code is padded with zeros to this many characters, including any sign.</param>
internal sealed record NumberCodec(int Min, int Max, int Width, int Offset = 0) : IMenuCodec
{
    /// <summary>Whether the device also takes a code without its leading zeros.</summary>
    public bool IsPaddingOptional { get; init; }

    public bool IsAlwaysSigned { get; init; }

    public string ValidValues => FormattableString.Invariant($"{Min} to {Max}");

    public string? Encode(string value) => InvariantNumber.TryParse(value, out var number) ? Encode(number) : null;

    public string? Normalize(string code)
    {
        if (!InvariantNumber.TryParse(code, out var wireNumber))
        {
            return null;
        }

        var canonical = Encode(wireNumber - Offset);
        var isShortForm = IsPaddingOptional && code.Length < Width && code.All(char.IsAsciiDigit);
        return canonical == code || isShortForm ? canonical : null;
    }

    public string Decode(string code) => InvariantNumber.Format(InvariantNumber.Parse(code) - Offset);

    private string? Encode(int number)
    {
        if (number < Min || number > Max)
        {
            return null;
        }

        var wireNumber = number + Offset;
        var sign = GetSign(wireNumber);
        var digits = InvariantNumber.Format(Math.Abs(wireNumber));
        return sign + digits.PadLeft(Width - sign.Length, '0');
    }

    private string GetSign(int wireNumber)
    {
        if (wireNumber < 0)
        {
            return "-";
        }

        return IsAlwaysSigned ? "+" : "";
    }
}
