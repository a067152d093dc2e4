using System.Text.RegularExpressions;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Recognizes a Panasonic LAN port by its greeting, and asks an unprotected projector for its model.</summary>
internal sealed partial class NtControlProbe : IGreetingProbe
{
    public string Title => "Panasonic LAN";

    public string ExampleLink => $"{NtControlSession.Scheme}://192.0.2.10";

    public int Port => NtControlSession.Port;

    public async Task<ProbeResult?> IdentifyAsync(Prober prober, string greeting)
    {
        if (NtControlGreeting.Parse(greeting) is not { } parsed)
        {
            return null;
        }

        if (!parsed.IsProjector)
        {
            return new ProbeResult(
                PanasonicProtocol.FamilyName,
                Model: null,
                "a Panasonic flat panel, which FleetControl does not drive"
            );
        }

        var projector = new ProbeResult(PanasonicProtocol.FamilyName, Model: null, "a Panasonic projector")
        {
            Scheme = NtControlSession.Scheme,
            LikeliestModel = PanasonicProtocol.GeneralModel,
            NeedsPassword = parsed.NeedsPassword,
        };
        if (projector.NeedsPassword)
        {
            return projector;
        }

        var modelId = await prober.AskAsync("00QID\r", AnyAnswer());
        return PanasonicModelId.AddTo(projector, modelId, prober.Profiles);
    }

    /// <summary>Any whole line but an echo of the query.</summary>
    [GeneratedRegex("(?<![ -~])(?!00QID\r)(?:00)?([ -~]+)\r")]
    private static partial Regex AnyAnswer();
}
