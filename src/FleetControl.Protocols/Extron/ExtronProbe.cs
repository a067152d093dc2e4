using System.Text.RegularExpressions;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Extron;

/// <summary>Recognizes an Extron unit by its banner, or on a serial line by asking for its part number.</summary>
internal sealed partial class ExtronProbe : IGreetingProbe, IQueryProbe
{
    private const string PromptWord = "Password";

    public string Title => "Extron";

    public string ExampleLink => $"{LinkSchemes.Tcp}://192.0.2.10:{Port}";

    public int Port => ExtronProtocol.Port;

    /// <summary>
    /// These units act on single letters, so they must be found before any word is sent: the A of Panasonic's address
    /// would start Auto-Image.
    /// </summary>
    public ProbeStage Stage => ProbeStage.QueriesWithoutDigits;

    async Task<ProbeResult?> IGreetingProbe.IdentifyAsync(Prober prober, string greeting)
    {
        if (ExtronUnit.FromBanner(greeting) is not { } unit)
        {
            return null;
        }

        // The prompt may come some time after the banner. Where there is none, the query is answered instead.
        var needsPassword =
            HasPrompt(greeting) || HasPrompt(await prober.AskAsync(ExtronUnit.PartNumberQuery, PromptOrPartNumber()));
        return Describe(prober, unit) with { NeedsPassword = needsPassword };
    }

    async Task<ProbeResult?> IQueryProbe.IdentifyAsync(Prober prober, string? address)
    {
        var partNumber = await prober.AskAsync(ExtronUnit.PartNumberQuery, PartNumberLine());
        return partNumber is null ? null : Describe(prober, new ExtronUnit(partNumber));
    }

    private static bool HasPrompt(string? text) =>
        text is not null && text.Contains(PromptWord, StringComparison.OrdinalIgnoreCase);

    private static ProbeResult Describe(Prober prober, ExtronUnit unit) =>
        new(ExtronProtocol.FamilyName, prober.Profiles.FirstOrDefault(unit.Fits)?.Model, unit.Describe());

    [GeneratedRegex($"({PromptWord}|{ExtronUnit.PartNumberPattern})", RegexOptions.IgnoreCase)]
    private static partial Regex PromptOrPartNumber();

    [GeneratedRegex($"(?<![0-9-])({ExtronUnit.PartNumberPattern})\r")]
    private static partial Regex PartNumberLine();
}
