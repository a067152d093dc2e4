using System.Collections.Frozen;
using System.Text.RegularExpressions;
using FleetControl.Domain;

namespace FleetControl.Protocols.Sony;

/// <summary>Puts the lists of <c>error ?</c> and <c>warning ?</c> into words, and keeps each of Sony's own.</summary>
internal static partial class AdcpDiagnosis
{
    /// <summary>Unconfirmed: from one open driver. A meaning that ends with "warning" is no fault.</summary>
    private static readonly FrozenDictionary<string, string> Meanings = new Dictionary<string, string>
    {
        ["err_power"] = "power supply error",
        ["err_power2"] = "power supply error",
        ["err_system3"] = "system error",
        ["err_system4"] = "system error",
        ["err_system5"] = "system error",
        ["err_cover"] = "cover error",
        ["err_light_src"] = "light source error",
        ["err_lens_cover"] = "lens cover error",
        ["err_shock"] = "shock detected",
        ["err_nolens"] = "lens not attached",
        ["err_attitude"] = "installation angle error",
        ["err_temp"] = "temperature error",
        ["err_fan"] = "fan error",
        ["err_wheel"] = "wheel error",
        ["err_light_over"] = "luminance error",
        ["err_assy"] = "assembly error",
        ["err_ballast_update"] = "ballast update error",
        ["warn_light_src_life"] = "light source life warning",
        ["warn_highland"] = "high altitude warning",
        ["warn_temp"] = "temperature warning",
        ["warn_signal_freq"] = "signal frequency warning",
        ["warn_signal_sel"] = "signal type warning",
    }.ToFrozenDictionary();

    /// <returns>Null unless the text is a list of such words.</returns>
    public static Value? Decode(string text)
    {
        var words = AdcpValues.ParseWords(text)?.ConvertAll(word => word.ToLowerInvariant());
        if (words is null || !words.TrueForAll(WordPattern().IsMatch))
        {
            return null;
        }

        return Join(words.Where(word => word is not ("no_err" or "no_warn")).Select(Describe));
    }

    public static Value Combine(Value errors, Value warnings) =>
        Join(new[] { errors.Text, warnings.Text }.Where(text => text != Names.NoFault));

    private static Value Join(IEnumerable<string> findings) =>
        Value.Word(string.Join(", ", findings.Distinct().DefaultIfEmpty(Names.NoFault)));

    private static string Describe(string word)
    {
        var unlisted = word.StartsWith("warn", StringComparison.Ordinal) ? "unlisted warning" : "unlisted error";
        return $"{Meanings.GetValueOrDefault(word, unlisted)} ({word})";
    }

    [GeneratedRegex(@"^[a-z][a-z0-9_]*\z")]
    private static partial Regex WordPattern();
}
