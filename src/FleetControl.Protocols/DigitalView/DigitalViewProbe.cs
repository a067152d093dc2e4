using System.Text.RegularExpressions;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.DigitalView;

/// <summary>Recognizes a Digital View board by asking for its power.</summary>
internal sealed partial class DigitalViewProbe : IQueryProbe
{
    private const string PowerQuery = "\u00C8?";

    public ProbeStage Stage => ProbeStage.SlowDevices;

    /// <summary>
    /// A serial port is tried at 2400 baud first. Faster bytes would reach a board garbled, and one garbled byte can
    /// reset it: the opcodes CE and CF need no argument.
    /// </summary>
    public int? SlowBaud => 2400;

    public async Task<ProbeResult?> IdentifyAsync(Prober prober, string? address)
    {
        var power = await prober.AskAsync(PowerQuery, PowerAnswer());
        if (power is null)
        {
            return null;
        }

        var profile = prober.Profiles.FirstOrDefault(candidate => candidate.Protocol == DigitalViewProtocol.FamilyName);
        return new ProbeResult(DigitalViewProtocol.FamilyName, profile?.Model, "a Digital View board");
    }

    [GeneratedRegex("\u00C8\\?([01])")]
    private static partial Regex PowerAnswer();
}
