using System.Globalization;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.DigitalView;

/// <summary>A decimal menu number sent as fixed-width hex, in two's complement if it can be negative.</summary>
internal sealed record HexNumberCodec(int Min, int Max, int Width) : IMenuCodec
{
    private const int BitsPerDigit = 4;

    public string ValidValues => FormattableString.Invariant($"{Min} to {Max}");

    private int Modulus => 1 << (BitsPerDigit * Width);

    public string? Encode(string value) => InvariantNumber.TryParse(value, out var number) ? Encode(number) : null;

    public string? Normalize(string code)
    {
        var isWellFormed = code.Length == Width && code.All(char.IsAsciiHexDigit);
        return isWellFormed ? Encode(Parse(code)) : null;
    }

    public string Decode(string code) => InvariantNumber.Format(Parse(code));

    /// <summary>The code that is a step away, or the same one at the end of the range.</summary>
    public string Step(string code, int step) => Encode(Parse(code) + step) ?? code;

    private int Parse(string code)
    {
        var unsigned = Convert.ToInt32(code, fromBase: 16);
        var isNegative = Min < 0 && unsigned >= Modulus / 2;
        return isNegative ? unsigned - Modulus : unsigned;
    }

    private string? Encode(int number)
    {
        if (number < Min || number > Max)
        {
            return null;
        }

        var unsigned = number & (Modulus - 1);
        return unsigned.ToString($"X{Width}", CultureInfo.InvariantCulture);
    }
}
