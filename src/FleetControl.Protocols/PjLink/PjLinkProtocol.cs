using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.PjLink;

internal sealed partial class PjLinkProtocol : IProtocol
{
    public const int Port = 4352;

    public string Name => "pjlink";

    public ImmutableArray<string> ModelOptions { get; } = [];

    public ImmutableArray<string> ParameterOptions { get; } = [PjLinkReplies.PartOption];

    public ImmutableArray<string> LinkOptions { get; } =
    ["login=md5", PjLinkSession.Sha256Option, "connection=keep", PjLinkSession.ReleaseOption];

    public bool HasSerial => false;

    public ImmutableArray<(string Scheme, int? Port)> Schemes(Profile profile) => [("tcp", Port)];

    public IEnumerable<string> Faults(Profile profile) =>
        TextCoding
            .Faults(profile)
            .Concat(
                profile
                    .Commands.Where(command => !Shape().IsMatch(command))
                    .Select(command => $"{Wording.Quote(command)} is not a PJLink command. Write it as \"%1POWR ?\".")
            )
            .Concat(
                profile
                    .Parameters.Select(parameter =>
                        parameter.Coding.Options.GetValueOrDefault(PjLinkReplies.PartOption)
                    )
                    .Where(part => part is not null && !PjLinkReplies.Parts.Contains(part))
                    .Select(part =>
                        $"part cannot be {Wording.Quote(part!)}. Choose {Wording.OneOf(PjLinkReplies.Parts)}."
                    )
            );

    public string? LoginFault(DeviceSpec device) =>
        device.Password?.GetPlainText().Length > 32
            ? "A PJLink password has at most 32 characters. Check it against the device's menu."
            : null;

    public Session Begin(ILinkChannel wire, DeviceSpec first) => new PjLinkSession(wire, first);

    [GeneratedRegex("^%[12][A-Z0-9]{4} .")]
    private static partial Regex Shape();
}
