using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.Extron;

/// <summary>Extron's Simple Instruction Set: short commands of one character, and long ones after Escape.</summary>
internal sealed class ExtronProtocol : IProtocol
{
    public const string FamilyName = "extron";
    public const int Port = 23;

    private readonly ExtronProbe _probe = new();

    public string Name => FamilyName;

    public ImmutableArray<string> ModelOptions { get; } = [ExtronUnit.PartNumbersOption];

    public ImmutableArray<string> ParameterOptions { get; } = [ReplyShape.Option];

    public ImmutableArray<string> ActionOptions { get; } = [ReplyShape.Option];

    public IGreetingProbe GreetingProbe => _probe;

    public IQueryProbe QueryProbe => _probe;

    public ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile) => [(LinkSchemes.Tcp, Port)];

    public IEnumerable<string> FindFaults(Profile profile) => ExtronProfileRules.FindFaults(profile);

    public string? FindLoginFault(DeviceSpec device)
    {
        if (device.Password is null || TextCoding.IsPrintable(device.Password.GetPlainText()))
        {
            return null;
        }

        return "An Extron password is sent as plain ASCII. Set one without accents or control characters.";
    }

    public Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice) =>
        new ExtronSession(channel, firstDevice);
}
