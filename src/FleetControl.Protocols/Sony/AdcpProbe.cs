using System.Text.RegularExpressions;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Sony;

/// <summary>Recognizes a Sony projector by its greeting, and asks an unprotected one for its model.</summary>
internal sealed partial class AdcpProbe : IGreetingProbe
{
    public string Title => "Sony ADCP";

    public string ExampleLink => $"{LinkSchemes.Tcp}://192.0.2.10:{Port}";

    public int Port => AdcpProtocol.Port;

    public async Task<ProbeResult?> IdentifyAsync(Prober prober, string greeting)
    {
        if (AdcpGreeting.Parse(greeting) is not { } parsed)
        {
            return null;
        }

        var projector = new ProbeResult(AdcpProtocol.FamilyName, AdcpProtocol.Model, "a Sony projector");
        if (parsed.Challenge is not null)
        {
            return projector with { NeedsPassword = true };
        }

        var model = await prober.AskAsync($"modelname ?{AdcpProtocol.LineEnd}", ModelAnswer(), awaitsGreeting: true);
        return string.IsNullOrEmpty(model)
            ? projector
            : projector with
            {
                Description = $"{projector.Description}, model {model}",
            };
    }

    /// <summary>A refusal matches too, and names no model.</summary>
    [GeneratedRegex("(?:err_[a-z0-9]+\"?|\"(?!err_)([ !#-~]*)\")\r")]
    private static partial Regex ModelAnswer();
}
