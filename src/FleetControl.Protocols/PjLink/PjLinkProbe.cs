using System.Text.RegularExpressions;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.PjLink;

/// <summary>
/// Recognizes a PJLink device by its greeting, which comes within two seconds, and asks an unprotected one what it is.
/// Nothing is sent before that greeting: to some other devices the <c>1I</c> of <c>%1INF1 ?</c> is a write.
/// </summary>
internal sealed class PjLinkProbe : IGreetingProbe
{
    /// <summary>The one profile that fits every PJLink device.</summary>
    private const string Model = "pjlink";

    public string Title => "PJLink";

    public string ExampleLink => $"{LinkSchemes.Tcp}://192.0.2.10:{Port}";

    public int Port => PjLinkProtocol.Port;

    public bool IsVendorNeutral => true;

    public async Task<ProbeResult?> IdentifyAsync(Prober prober, string greeting)
    {
        if (PjLinkGreeting.Parse(greeting) is not { } parsed)
        {
            return null;
        }

        if (parsed.NeedsPassword)
        {
            return new ProbeResult(PjLinkProtocol.FamilyName, Model, "a PJLink device") { NeedsPassword = true };
        }

        var maker = await ReadAsync(prober, "INF1");
        var product = await ReadAsync(prober, "INF2");
        var deviceClass = await ReadAsync(prober, "CLSS") ?? "1";
        var name = await ReadAsync(prober, "NAME");

        var description = $"a PJLink Class {deviceClass} device";
        var makerAndProduct = $"{maker} {product}".Trim();
        if (makerAndProduct.Length > 0)
        {
            description += $", {makerAndProduct}";
        }

        return new ProbeResult(PjLinkProtocol.FamilyName, Model, description) { Name = name };
    }

    /// <returns>Null if the device does not say.</returns>
    private static async Task<string?> ReadAsync(Prober prober, string commandName)
    {
        var pattern = new Regex($"%1{commandName}=([^\r]*)\r", RegexOptions.IgnoreCase);
        var answer = await prober.AskAsync($"%1{commandName} ?\r", pattern, awaitsGreeting: true);
        if (string.IsNullOrEmpty(answer) || PjLinkReplies.ParseError(answer) is not null)
        {
            return null;
        }

        return TextCoding.ToReadable(answer);
    }
}
