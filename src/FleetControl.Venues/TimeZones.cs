using System.Collections.Concurrent;
using NodaTime.TimeZones;

namespace FleetControl.Venues;

/// <summary>
/// Finds a time zone by its IANA or Windows name, on any system. The system's rules come first, as its updates keep
/// them current. Where it does not know the name, those built into the program are used.
/// </summary>
internal static class TimeZones
{
    private static readonly ConcurrentDictionary<string, TimeZoneInfo> BuiltIn = new();

    /// <summary>The names to suggest: one for each region that has had rules of its own.</summary>
    public static IEnumerable<string> Names => Source.ZoneLocations!.Select(zone => zone.ZoneId).Append("UTC");

    private static TzdbDateTimeZoneSource Source => TzdbDateTimeZoneSource.Default;

    /// <summary>Case does not matter, and a space may stand for an underscore.</summary>
    public static TimeZoneInfo? Find(string name)
    {
        if (TimeZoneInfo.TryFindSystemTimeZoneById(name, out var exactMatch))
        {
            return exactMatch;
        }

        var allNames = Source.GetIds().Concat(Source.WindowsToTzdbIds.Keys);
        if (allNames.FirstOrDefault(known => IsSameName(known, name)) is not { } id)
        {
            return null;
        }

        return TimeZoneInfo.TryFindSystemTimeZoneById(id, out var looseMatch) ? looseMatch : GetBuiltIn(id);
    }

    /// <summary>The machine's zone. On a Linux without zone files, .NET takes any TZ for UTC.</summary>
    public static TimeZoneInfo FindLocal()
    {
        var name = Environment.GetEnvironmentVariable("TZ")?.TrimStart(':');
        if (OperatingSystem.IsWindows() || string.IsNullOrEmpty(name))
        {
            return TimeZoneInfo.Local;
        }

        return Find(name) ?? TimeZoneInfo.Local;
    }

    /// <param name="id">A known IANA or Windows name, spelt exactly.</param>
    public static TimeZoneInfo GetBuiltIn(string id) => BuiltIn.GetOrAdd(id, CreateBuiltIn);

    private static TimeZoneInfo CreateBuiltIn(string id)
    {
        var ianaId = Source.WindowsToTzdbIds.GetValueOrDefault(id, id);
        return TimeZoneRules.Convert(id, Source.ForId(ianaId));
    }

    private static bool IsSameName(string known, string written) =>
        known.Replace('_', ' ').Equals(written.Replace('_', ' '), StringComparison.OrdinalIgnoreCase);
}
