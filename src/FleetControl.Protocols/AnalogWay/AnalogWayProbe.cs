using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols.AnalogWay;

/// <summary>Recognizes an Analog Way unit by asking for its device type.</summary>
internal sealed partial class AnalogWayProbe : IQueryProbe
{
    /// <summary>To these units any digit before a letter is a write, so they must be found before one comes.</summary>
    public ProbeStage Stage => ProbeStage.QueriesWithoutDigits;

    public async Task<ProbeResult?> IdentifyAsync(Prober prober, string? address)
    {
        var deviceType = await prober.AskAsync(AnalogWayProtocol.DeviceTypeQuery, DeviceTypeAnswer());
        if (deviceType is null)
        {
            return null;
        }

        var profile = prober.Profiles.FirstOrDefault(candidate => HasDeviceType(candidate, deviceType));
        var description = $"an Analog Way unit of device type {deviceType}";
        return new ProbeResult(AnalogWayProtocol.FamilyName, profile?.Model, description);
    }

    private static bool HasDeviceType(Profile profile, string deviceType) =>
        profile.Options.TryGetValue(AnalogWayProtocol.TypesOption, out var types)
        && types.Split(' ').Contains(deviceType);

    [GeneratedRegex("DEV([0-9]+)\r", RegexOptions.IgnoreCase)]
    private static partial Regex DeviceTypeAnswer();
}
