using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Epson;

/// <summary>Epson's ESC/VP21, on a serial line or behind the ESC/VP.net login of the projector's own port.</summary>
internal sealed partial class EpsonProtocol : IProtocol
{
    public const string FamilyName = "epson";

    /// <summary>The one profile that fits every Epson projector.</summary>
    public const string Model = "epson";

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } = [];

    public ImmutableArray<string> ParameterOptions { get; } = [];

    public IPortProbe PortProbe { get; } = new EscVpNetProbe();

    public IQueryProbe QueryProbe { get; } = new EpsonSerialProbe();

    public ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile) =>
        [(EscVpNet.Scheme, EscVpNet.Port), (LinkSchemes.Tcp, null)];

    public IEnumerable<string> FindFaults(Profile profile)
    {
        foreach (var fault in TextCoding.FindFaults(profile))
        {
            yield return fault;
        }

        foreach (var query in profile.Parameters.Select(parameter => parameter.Read?.Text).OfType<string>())
        {
            if (!QueryPattern().IsMatch(query))
            {
                yield return $"{Wording.Quote(query)} is not an ESC/VP21 query. Write it as \"PWR?\".";
            }
        }

        var commands = profile.Commands.Concat(profile.Settings.SelectMany(ListCommandsOfChoices));
        if (commands.FirstOrDefault(ErasePattern().IsMatch) is { } erase)
        {
            yield return $"{Wording.Quote(erase)} erases a memory or resets the projector. Take it out of the profile.";
        }
    }

    public string? FindLoginFault(DeviceSpec device)
    {
        var password = device.Password?.GetPlainText() ?? "";
        if (!EscVpNet.IsUsedBy(device) || EscVpNet.CanCarry(password))
        {
            return null;
        }

        return $"An ESC/VP.net password has at most {EscVpNet.MaxPasswordLength} characters, all plain ASCII. "
            + "Give the Monitor password from the projector's network menu.";
    }

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) =>
        new EpsonSession(channel, firstDevice);

    private static IEnumerable<string> ListCommandsOfChoices(Parameter setting) =>
        setting.Coding.Codes.Values.Select(code =>
            setting.Write!.Text.Replace(WireCommand.Placeholder, code, StringComparison.Ordinal)
        );

    [GeneratedRegex(@"^[A-Z0-9]+\?")]
    private static partial Regex QueryPattern();

    [GeneratedRegex("^ *(ERASE|INIT)", RegexOptions.IgnoreCase)]
    private static partial Regex ErasePattern();
}
