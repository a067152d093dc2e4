using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Venues.Calendars;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Jobs;

/// <summary>Reads a job's <c>events</c>: the events of a calendar before or after which it starts.</summary>
internal sealed class EventTriggerReader(VenueSettings settings, Problems problems)
{
    private static readonly string[] Keys = ["calendar", "match", "except", "place", "before", "after", "all-day"];

    public ImmutableArray<EventTrigger> Read(YamlFields jobFields) => [.. jobFields.GetItems("events").Select(Read)];

    private EventTrigger Read(YamlNode node)
    {
        var fields = new YamlFields(node, "'events'", problems, Keys);
        fields.Require("calendar", example: settings.Calendars.FirstOrDefault()?.Name ?? "bookings");
        var calendar = ReadCalendarName(fields);
        var filter = new EventFilter(
            CalendarsReader.ReadWords(fields, "match", problems),
            CalendarsReader.ReadWords(fields, "except", problems),
            CalendarsReader.ReadWords(fields, "place", problems)
        );
        if (fields.Has("before") && fields["after"] is { } after)
        {
            problems.Add(after.Location, "Give 'before' or 'after'. For both, make 'events' a list of two.");
        }

        var isAfterEnd = fields.Has("after");
        var offset = ReadOffset(fields, isAfterEnd ? "after" : "before");
        return new EventTrigger(calendar, filter, offset, isAfterEnd)
        {
            TakesAllDay = fields.ReadBoolean("all-day") ?? false,
        };
    }

    /// <returns>The name as venue.yaml spells it.</returns>
    private string ReadCalendarName(YamlFields fields)
    {
        if (fields.ReadText("calendar") is not { } written)
        {
            return "";
        }

        var names = settings.Calendars.Select(source => source.Name).ToList();
        var name = names.Find(known => known.Equals(written.Text, StringComparison.OrdinalIgnoreCase));
        if (name is null && settings.IsRead)
        {
            var advice =
                names.Count == 0 ? "Add it to 'calendars' in venue.yaml." : Wording.Suggest(written.Text, names);
            problems.Add(written.Location, $"There is no calendar {Wording.Quote(written.Text)}. {advice}");
        }

        return name ?? written.Text;
    }

    private TimeSpan ReadOffset(YamlFields fields, string key)
    {
        var offset = fields.ReadDuration(key) ?? TimeSpan.Zero;
        if (offset > EventTrigger.MaxOffset)
        {
            var limit = Durations.Format(EventTrigger.MaxOffset);
            problems.Add(fields[key]!.Location, $"'{key}' can be {limit} at most. Give a shorter time.");
        }

        return offset;
    }
}
