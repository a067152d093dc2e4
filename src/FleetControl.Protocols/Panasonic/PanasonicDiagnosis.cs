using System.Text.RegularExpressions;
using FleetControl.Domain;

namespace FleetControl.Protocols.Panasonic;

/// <summary>
/// Puts the self-diagnosis codes of <c>QVX:ERRS2</c> into words. The vendor's command lists give no meanings. Those of
/// the three-digit codes come from two owners' copies of the PT-RQ35K's table, and are unconfirmed; those of the
/// two-digit codes come from the PT-RZ670's operating instructions.
/// </summary>
internal static partial class PanasonicDiagnosis
{
    /// <summary>The projector has something to report, and nothing says that it is harmless.</summary>
    private const string UnlistedMeaning = "unlisted self-diagnosis error";

    /// <summary>The first row that fits counts. A meaning that ends with "warning" is no fault.</summary>
    private static readonly (string First, string Last, string Meaning)[] Meanings =
    [
        ("U11", "U11", "intake air temperature warning"),
        ("U12", "U12", "optical module temperature warning"),
        ("U13", "U13", "exhaust air temperature warning"),
        ("U14", "U14", "low temperature warning"),
        ("U081", "U081", "low mains voltage warning"),
        ("U084", "U084", "USB power supply error"),
        // One copy calls this a warning. There is no picture without a lens.
        ("U090", "U090", "lens not attached"),
        ("U200", "U200", "intake air temperature warning"),
        // The exhaust in one copy. The other has the intake here, and the exhaust at U203.
        ("U201", "U201", "intake or exhaust air temperature warning"),
        ("U255", "U255", "mains inlet temperature warning"),
        ("U280", "U280", "low temperature warning"),
        ("U202", "U254", "high temperature warning"),
        ("U256", "U299", "temperature warning"),
        ("U300", "U300", "intake air temperature error"),
        ("U301", "U301", "exhaust air temperature error"),
        ("U380", "U380", "low temperature error"),
        // The mains inlet is U305 in one copy and U355 in the other.
        ("U302", "U358", "high temperature error"),
        ("F011", "F011", "shutter error"),
        ("F015", "F015", "luminance sensor error"),
        ("F061", "F066", "light source driver error"),
        ("F096", "F096", "lens mount error"),
        ("F098", "F098", "lens data error"),
        ("F110", "F111", "phosphor wheel error"),
        ("F200", "F249", "fan warning"),
        ("F250", "F259", "cooling pump error"),
        ("F300", "F328", "fan error"),
        ("F380", "F381", "Peltier cooler error"),
        ("F400", "F461", "light source error"),
        ("H001", "H001", "clock battery warning"),
        ("H011", "H028", "temperature sensor error"),
    ];

    /// <returns>Null unless the text is empty, says that there is no error, or is a list of codes.</returns>
    public static Value? Decode(string text)
    {
        var upperCase = text.Trim().ToUpperInvariant();
        if (upperCase is "" or "NO ERROR" or "NO ERRORS")
        {
            return Value.Word(Names.NoFault);
        }

        var match = CodeList().Match(upperCase);
        if (!match.Success)
        {
            return null;
        }

        var codes = match.Groups["code"].Captures.Select(capture => capture.Value).Distinct();
        return Value.Word(string.Join(", ", codes.Select(Describe)));
    }

    private static string Describe(string code)
    {
        foreach (var (first, last, meaning) in Meanings)
        {
            var isInRange = string.CompareOrdinal(first, code) <= 0 && string.CompareOrdinal(code, last) <= 0;
            if (isInRange && code.Length == first.Length)
            {
                return $"{meaning} ({code})";
            }
        }

        return $"{UnlistedMeaning} ({code})";
    }

    /// <summary>No source shows what stands between two codes.</summary>
    [GeneratedRegex("^(?:(?<code>[A-Z][0-9]{2,3})[ ,;:/|+]*)+$")]
    private static partial Regex CodeList();
}
