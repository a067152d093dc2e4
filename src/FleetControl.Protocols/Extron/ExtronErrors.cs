using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Extron;

/// <summary>Puts a unit's error codes into words.</summary>
internal static class ExtronErrors
{
    private static readonly Dictionary<string, (RefusalKind Kind, string Meaning)> Errors = new()
    {
        ["E01"] = (RefusalKind.BadValue, "no such input"),
        ["E10"] = (RefusalKind.Unsupported, "unknown command"),
        ["E11"] = (RefusalKind.BadValue, "no such preset"),
        ["E12"] = (RefusalKind.BadValue, "no such port"),
        ["E13"] = (RefusalKind.BadValue, "bad value"),
        ["E14"] = (RefusalKind.NotNow, "not valid in this configuration"),
        ["E17"] = (RefusalKind.NotNow, "not valid for this signal"),
        ["E22"] = (RefusalKind.NotNow, "busy"),
        ["E24"] = (RefusalKind.NotNow, "needs the administrator's password"),
        ["E25"] = (RefusalKind.NotNow, "device absent"),
        ["E26"] = (RefusalKind.NotNow, "too many connections"),
        ["E28"] = (RefusalKind.BadValue, "bad file name"),
    };

    /// <returns>Null if the line is no listed error.</returns>
    public static DeviceReply.Refused? Parse(string line)
    {
        var code = line.ToUpperInvariant();
        return Errors.TryGetValue(code, out var error) ? new(error.Kind, $"{code}: {error.Meaning}") : null;
    }
}
