using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Calendars;

/// <summary>
/// Takes the calendars' addresses out of a copy of venue.yaml, and puts the present ones back. The calendars
/// themselves stay, as jobs name them.
/// </summary>
internal static class CalendarSecrets
{
    /// <summary>Stands where an address was.</summary>
    public const string Removed = "removed";

    /// <summary>For a backup, in which a <c>${NAME}</c> is no secret.</summary>
    public static YamlNode.Map Strip(YamlNode.Map settings) =>
        MapUrls(settings, (_, url) => Secrets.IsReference(url.Text) ? url : Remove(url));

    /// <summary>For the last good venue, which must also start when a variable is no longer set.</summary>
    public static YamlNode.Map StripAll(YamlNode.Map settings) => MapUrls(settings, (_, url) => Remove(url));

    public static YamlNode.Map Merge(YamlNode.Map stripped, YamlNode.Map? present) =>
        MapUrls(stripped, (name, url) => url.Text == Removed ? FindUrl(present, name) ?? url : url);

    /// <summary>The calendars of a copy, with the addresses that the present venue.yaml still yields.</summary>
    public static ImmutableArray<CalendarSource> Recover(ImmutableArray<CalendarSource> copied, string venueFolder)
    {
        var ignored = new Problems();
        var present = VenueFiles
            .FindAll(venueFolder, VenueFiles.SettingsFileNames)
            .Select(path => YamlFile.Read(path, path, ignored) as YamlNode.Map)
            .SelectMany(settings => CalendarsReader.Read(settings?[CalendarsReader.Key], ignored))
            .ToLookup(source => source.Name, source => source.Url, StringComparer.OrdinalIgnoreCase);
        return [.. copied.Select(source => source with { Url = present[source.Name].FirstOrDefault() })];
    }

    private static YamlNode.Scalar Remove(YamlNode.Scalar url) => new(url.Location, Removed);

    private static YamlNode.Scalar? FindUrl(YamlNode.Map? settings, string name)
    {
        var calendars = settings?[CalendarsReader.Key] as YamlNode.Map;
        var calendar = calendars?[name] as YamlNode.Map;
        return calendar?[CalendarsReader.UrlKey] as YamlNode.Scalar;
    }

    /// <param name="map">Is given a calendar's name and its address.</param>
    private static YamlNode.Map MapUrls(YamlNode.Map settings, Func<string, YamlNode.Scalar, YamlNode.Scalar> map)
    {
        if (settings[CalendarsReader.Key] is not YamlNode.Map calendars)
        {
            return settings;
        }

        foreach (var (name, node) in calendars.Entries)
        {
            if (node is YamlNode.Map calendar && FindUrl(settings, name.Text) is { IsNull: false } url)
            {
                calendars = With(calendars, name.Text, With(calendar, CalendarsReader.UrlKey, map(name.Text, url)));
            }
        }

        return With(settings, CalendarsReader.Key, calendars);
    }

    private static YamlNode.Map With(YamlNode.Map block, string key, YamlNode value)
    {
        var entry = block.Entries.First(entry => entry.Key.Text.Equals(key, StringComparison.OrdinalIgnoreCase));
        return block with { Entries = block.Entries.Replace(entry, entry with { Value = value }) };
    }
}
