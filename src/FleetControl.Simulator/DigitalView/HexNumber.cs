using System.Globalization;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.DigitalView;

/// <summary>A decimal menu number sent as fixed-width hex, in two's complement if it can be negative.</summary>
internal sealed record HexNumber(int Min, int Max, int Width) : IParameter
{
    public string Menu => FormattableString.Invariant($"{Min} to {Max}");

    private int Modulus => 1 << (4 * Width);

    public string? Encode(string value) => Number.TryParse(value, out var number) ? Encode(number) : null;

    public string? Normalise(string code) =>
        code.Length == Width && code.All(char.IsAsciiHexDigit) ? Encode(Parse(code)) : null;

    public string Decode(string code) => Number.Format(Parse(code));

    public string Step(string code, int step) => Encode(Parse(code) + step) ?? code;

    private int Parse(string code)
    {
        var number = Convert.ToInt32(code, 16);
        return Min < 0 && number >= Modulus / 2 ? number - Modulus : number;
    }

    private string? Encode(int number) =>
        number < Min || number > Max
            ? null
            : (number & (Modulus - 1)).ToString($"X{Width}", CultureInfo.InvariantCulture);
}
