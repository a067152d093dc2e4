using FleetControl.Domain.Text;

namespace FleetControl.Protocols;

/// <summary>For the families whose devices answer in free text of any length.</summary>
internal static class DeviceText
{
    private const int MaxLength = 500;

    private static readonly string[] Placeholders = ["", "NA", "NONE", "NULL", "UNKNOWN"];

    /// <summary>Short, and with nothing that could steer a terminal.</summary>
    public static string Tidy(string text, int maxLength = MaxLength) =>
        Wording.Printable(text.Length > maxLength ? text[..maxLength] + "..." : text).Trim();

    /// <summary>Blanks, dashes, zeros or a word such as N/A, in place of a name or a serial number.</summary>
    public static bool IsPlaceholder(string text)
    {
        var significant = string.Concat(text.Where(char.IsLetterOrDigit)).TrimStart('0');
        return Placeholders.Contains(significant, StringComparer.OrdinalIgnoreCase);
    }
}
