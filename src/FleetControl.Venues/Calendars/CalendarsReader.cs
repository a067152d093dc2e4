using FleetControl.Domain;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;
using FleetControl.Venues.Scenes;

namespace FleetControl.Venues.Calendars;

/// <summary>Reads the block <c>calendars</c> of venue.yaml. It opens no calendar, as one may be down.</summary>
internal static class CalendarsReader
{
    public const string Key = "calendars";
    public const string UrlKey = "url";

    private const int MaxCalendars = 20;

    private static readonly TimeSpan MinRefresh = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan DefaultUrlRefresh = TimeSpan.FromMinutes(5);

    public static ImmutableArray<CalendarSource> Read(YamlNode? node, Problems problems)
    {
        var entries = YamlFields.ReadEntries(node, "the calendars", problems);
        if (entries.Length > MaxCalendars)
        {
            var first = entries[MaxCalendars].Key;
            problems.Add(first.Location, $"A venue can have {MaxCalendars} calendars. Take some out.");
        }

        return [.. entries.Select(entry => ReadCalendar(entry.Key, entry.Value, problems))];
    }

    /// <summary>The words under a key. An empty one would be found in every event.</summary>
    public static ImmutableArray<string> ReadWords(YamlFields fields, string key, Problems problems)
    {
        var words = fields.ReadTexts(key);
        foreach (var word in words.Where(word => string.IsNullOrWhiteSpace(word.Text)))
        {
            problems.Add(word.Location, $"'{key}' has an empty word. Take it out.");
        }

        return [.. words.Select(word => word.Text)];
    }

    private static CalendarSource ReadCalendar(YamlNode.Scalar name, YamlNode node, Problems problems)
    {
        SceneReader.CheckName(name.ToSourceText(), "a calendar", problems);
        var fields = new YamlFields(node, "a calendar", problems, UrlKey, "file", "refresh", "closed");
        if (fields["file"] is not { } fileNode)
        {
            fields.Require(UrlKey, example: "https://example.org/bookings.ics");
        }
        else if (fields.Has(UrlKey))
        {
            problems.Add(fileNode.Location, "A calendar has a 'url' or a 'file', not both. Take one out.");
        }

        var url = ReadUrl(fields, problems);
        var file = ReadFile(fields, problems);
        var refresh = fields.ReadDuration("refresh", MinRefresh) ?? (file is null ? DefaultUrlRefresh : MinRefresh);
        return new CalendarSource(name.Text, url, file, refresh) { Closes = ReadClosing(fields, problems) };
    }

    private static Secret? ReadUrl(YamlFields fields, Problems problems)
    {
        if (fields.ReadText(UrlKey) is not { Text: not CalendarSecrets.Removed } source)
        {
            return null;
        }

        if (Secrets.Resolve(source, problems)?.GetPlainText().Trim() is not { } text)
        {
            return null;
        }

        // To a browser, webcal says "subscribe to this". The feed itself is an ordinary web address.
        var address = text.Split("://", 2) is [var scheme, var rest] && IsWebcal(scheme) ? $"https://{rest}" : text;
        if (Uri.TryCreate(address, UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        {
            return new Secret(address);
        }

        // The address is not quoted back: it may hold a token.
        problems.Add(
            source.Location,
            "This calendar's address is not a web address. "
                + "Write it in full, beginning with https://, http:// or webcal://. For a file, use 'file'."
        );
        return null;
    }

    private static bool IsWebcal(string scheme) => scheme.ToLowerInvariant() is "webcal" or "webcals";

    private static string? ReadFile(YamlFields fields, Problems problems)
    {
        if (fields.ReadText("file") is not { } source)
        {
            return null;
        }

        var hasExtension = Path.GetExtension(source.Text).ToLowerInvariant() is ".ics" or ".ical";
        if (!hasExtension || source.Text.Contains("://", StringComparison.Ordinal) || source.Text.Any(char.IsControl))
        {
            problems.Add(
                source.Location,
                "This is not the name of a calendar file, such as holidays.ics. For a web address, use 'url'."
            );
        }

        return source.Text;
    }

    private static EventFilter? ReadClosing(YamlFields fields, Problems problems)
    {
        var words = ReadWords(fields, "closed", problems);
        var onOrOff = words is [var only] ? new Choices(Value.On, Value.Off).Parse(only) : null;
        if (words.IsEmpty || onOrOff == Value.Off)
        {
            return null;
        }

        return onOrOff == Value.On ? EventFilter.All : EventFilter.All with { Match = words };
    }
}
