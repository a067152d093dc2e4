using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Nec;

/// <summary>Puts the two bytes of a NAK into words.</summary>
internal static class NecRefusals
{
    private static readonly Dictionary<string, (RefusalKind Kind, string Meaning)> Causes = new()
    {
        ["00 00"] = (RefusalKind.Unsupported, "unknown command"),
        ["00 01"] = (RefusalKind.Unsupported, "not on this model"),
        ["01 00"] = (RefusalKind.BadValue, "bad value"),
        ["01 01"] = (RefusalKind.BadValue, "no such input"),
        ["01 02"] = (RefusalKind.BadValue, "no such language"),
        ["02 00"] = (RefusalKind.NotNow, "memory not allocated"),
        ["02 02"] = (RefusalKind.NotNow, "memory in use"),
        ["02 03"] = (RefusalKind.NotNow, "cannot be set"),
        ["02 04"] = (RefusalKind.NotNow, "forced on-screen mute is on"),
        ["02 07"] = (RefusalKind.NotNow, "no signal"),
        ["02 08"] = (RefusalKind.NotNow, "a test pattern is showing"),
        ["02 0A"] = (RefusalKind.NotNow, "memory operation failed"),
        // NEC's texts differ on this one: the power is off, or switching it off is inhibited.
        ["02 0D"] = (RefusalKind.NotNow, "not in this power state"),
        ["02 0E"] = (RefusalKind.NotNow, "execution failed"),
        ["02 0F"] = (RefusalKind.NotNow, "not authorised"),
        ["03 00"] = (RefusalKind.Unsupported, "no such adjustment"),
        ["03 01"] = (RefusalKind.NotNow, "adjustment unavailable"),
        ["03 02"] = (RefusalKind.NotNow, "adjustment failed"),
    };

    public static DeviceReply.Refused Explain(NecFrame nak)
    {
        var code = NecFrame.ToHex(nak.Data);
        if (!Causes.TryGetValue(code, out var cause))
        {
            return new DeviceReply.Refused(RefusalKind.NotUnderstood, $"NAK {code}".TrimEnd());
        }

        return new DeviceReply.Refused(cause.Kind, $"NAK {code}: {cause.Meaning}");
    }
}
