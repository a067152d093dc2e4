using System.Text.RegularExpressions;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Sony;

/// <summary>Recognizes a Sony projector on a serial line by asking for its power.</summary>
internal sealed partial class AdcpSerialProbe : IQueryProbe
{
    private const string PowerQuery = AdcpSession.PowerQuery + AdcpProtocol.LineEnd;

    public ProbeStage Stage => ProbeStage.LongQueries;

    public async Task<ProbeResult?> IdentifyAsync(Prober prober, string? address)
    {
        var answer = await prober.AskAsync(PowerQuery, PowerAnswer());
        if (answer == AdcpReplies.UnknownCommand.Code)
        {
            // The other families' queries were the beginning of that line, or the projector was asleep.
            answer = await prober.AskAsync(PowerQuery, PowerAnswer());
        }

        if (answer is null || answer == AdcpReplies.UnknownCommand.Code)
        {
            return null;
        }

        return new ProbeResult(AdcpProtocol.FamilyName, AdcpProtocol.Model, "a Sony projector");
    }

    [GeneratedRegex("(err_cmd|\"(?:on|startup|update|(?:saving_)?(?:standby|cooling[12]))\")\r\n")]
    private static partial Regex PowerAnswer();
}
