using System.Text.RegularExpressions;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Epson;

/// <summary>Recognizes an Epson projector on a serial line by its colon, and then by asking for its power.</summary>
internal sealed partial class EpsonSerialProbe : IQueryProbe
{
    public ProbeStage Stage => ProbeStage.LongQueries;

    public async Task<ProbeResult?> IdentifyAsync(Prober prober, string? address)
    {
        // This also ends the line that the other families' queries have begun.
        if (await prober.AskAsync("\r", Prompt()) is null || await prober.AskAsync("PWR?\r", PowerAnswer()) is null)
        {
            return null;
        }

        return new ProbeResult(EpsonProtocol.FamilyName, EpsonProtocol.Model, "an Epson projector");
    }

    [GeneratedRegex("(?<![ -~])(:)")]
    private static partial Regex Prompt();

    [GeneratedRegex("PWR=([0-9]{2})\r\n?:", RegexOptions.IgnoreCase)]
    private static partial Regex PowerAnswer();
}
