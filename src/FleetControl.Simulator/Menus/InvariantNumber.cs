using System.Globalization;

namespace FleetControl.Simulator.Menus;

/// <summary>Reads and writes whole numbers the same way in every culture.</summary>
internal static class InvariantNumber
{
    public static int Parse(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    public static bool TryParse(string text, out int number) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);

    public static string Format(int number) => number.ToString(CultureInfo.InvariantCulture);
}
