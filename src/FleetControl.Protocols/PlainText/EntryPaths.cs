using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.PlainText;

/// <summary>Where an entry stands in its profile, for the path of a <see cref="KeyFault"/>.</summary>
internal static class EntryPaths
{
    public static ImmutableArray<string> Of(Parameter parameter) =>
        [parameter.Write is null ? "readings" : "settings", parameter.Name];

    public static ImmutableArray<string> Of(DeviceAction action) => ["actions", action.Name];
}
