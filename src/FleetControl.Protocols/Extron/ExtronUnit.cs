using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.Extron;

/// <summary>What a unit says that it is.</summary>
/// <param name="Name">Such as IN1608. Only the banner has it.</param>
internal sealed partial record ExtronUnit(string PartNumber, string? Name = null)
{
    /// <summary>A read on every Extron product. It has no line end, so a password prompt counts no attempt.</summary>
    public const string PartNumberQuery = "N";

    /// <summary>The part numbers of a model, without the last group of digits, which tells its variants.</summary>
    public const string PartNumbersOption = "part-numbers";

    public const string PartNumberPattern = "[0-9]{2}-[0-9]{3,4}-[0-9]{2,3}[A-Z]?";

    public static ExtronUnit? FromBanner(string text)
    {
        var match = Banner().Match(text);
        return match.Success ? new ExtronUnit(match.Groups["part"].Value, match.Groups["name"].Value) : null;
    }

    public static ExtronUnit? FromAnswer(string text) =>
        Answer().Match(text) is { Success: true } match ? new ExtronUnit(match.Groups["part"].Value) : null;

    public static string[] PartNumbersOf(Profile profile) =>
        profile.Options.GetValueOrDefault(PartNumbersOption, "").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public bool Fits(Profile profile) =>
        PartNumbersOf(profile).Any(listed => $"{PartNumber}-".StartsWith($"{listed}-", StringComparison.Ordinal));

    public string Describe() => $"an Extron {Name ?? "unit"} with part number {PartNumber}";

    [GeneratedRegex(
        $"Extron Electronics, *(?<name>[ -+.-~-]{{1,40}}), *V[0-9.]{{1,12}}, *(?<part>{PartNumberPattern})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Banner();

    [GeneratedRegex($"^(Pno *)?(?<part>{PartNumberPattern})$", RegexOptions.IgnoreCase)]
    private static partial Regex Answer();
}
