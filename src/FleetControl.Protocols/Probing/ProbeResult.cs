using FleetControl.Protocols.Panasonic;
using FleetControl.Protocols.PjLink;

namespace FleetControl.Protocols.Probing;

/// <summary>What was found on a link.</summary>
/// <param name="Model">The profile that fits, if one does.</param>
/// <param name="Scheme">The scheme of the link to write into the device list, if it is on the network.</param>
internal sealed record ProbeResult(string Family, string? Model, string Description, string Scheme = "tcp")
{
    public bool NeedsPassword { get; init; }

    /// <summary>The name that its owner gave it.</summary>
    public string? Name { get; init; }

    public static ProbeResult? FromGreeting(string greeting) =>
        PjLinkSession.Greeting().Match(greeting) is { Success: true } pjlink
            ? new ProbeResult("pjlink", "pjlink", "a PJLink device")
            {
                NeedsPassword = pjlink.Groups["mode"].Value != "0",
            }
            : NtControlSession.Greeting().Match(greeting) switch
            {
                { Success: false } => null,
                var match when match.Groups["kind"].Length == 3 => new ProbeResult(
                    "panasonic",
                    null,
                    "a Panasonic flat panel, which FleetControl does not drive"
                ),
                var match => new ProbeResult("panasonic", null, "a Panasonic projector", NtControlSession.Scheme)
                {
                    NeedsPassword = match.Groups["mode"].Value != "0",
                },
            };
}
