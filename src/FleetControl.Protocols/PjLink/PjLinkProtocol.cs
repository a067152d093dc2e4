using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.PjLink;

/// <summary>PJLink, the network protocol that projectors and displays of many makes speak.</summary>
internal sealed partial class PjLinkProtocol : IProtocol
{
    public const string FamilyName = "pjlink";
    public const int Port = 4352;

    private const int MaxPasswordLength = 32;

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } = [];

    public ImmutableArray<string> ParameterOptions { get; } = [PjLinkReplies.PartOption];

    public ImmutableArray<string> LinkOptions { get; } =
    ["login=md5", PjLinkSession.Sha256Option, "connection=keep", PjLinkSession.ReleaseOption];

    public bool SupportsSerial => false;

    public IGreetingProbe GreetingProbe { get; } = new PjLinkProbe();

    public ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile) => [(LinkSchemes.Tcp, Port)];

    public IEnumerable<string> FindFaults(Profile profile)
    {
        foreach (var fault in TextCoding.FindFaults(profile))
        {
            yield return fault;
        }

        foreach (var command in profile.Commands)
        {
            if (!CommandPattern().IsMatch(command))
            {
                yield return $"{Wording.Quote(command)} is not a PJLink command. Write it as \"%1POWR ?\".";
            }
        }

        foreach (var parameter in profile.Parameters)
        {
            var part = parameter.Coding.Options.GetValueOrDefault(PjLinkReplies.PartOption);
            if (part is not null && !PjLinkReplies.Parts.Contains(part))
            {
                yield return $"part cannot be {Wording.Quote(part)}. Choose {Wording.OneOf(PjLinkReplies.Parts)}.";
            }
        }
    }

    public string? FindLoginFault(DeviceSpec device)
    {
        if (device.Password is null || device.Password.GetPlainText().Length <= MaxPasswordLength)
        {
            return null;
        }

        return $"A PJLink password has at most {MaxPasswordLength} characters. Check it against the device's menu.";
    }

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) =>
        new PjLinkSession(channel, firstDevice);

    [GeneratedRegex("^%[12][A-Z0-9]{4} .")]
    private static partial Regex CommandPattern();
}
