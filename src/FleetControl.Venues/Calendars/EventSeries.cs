using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;

namespace FleetControl.Venues.Calendars;

/// <summary>
/// The parts of a feed that share a UID: an event, its repeats, and those that were moved or cancelled. They are
/// matched by moment. The library matches by local time, and would keep a repeat whose replacement names it in UTC.
/// </summary>
internal sealed class EventSeries(List<CalendarEvent> parts, FeedZones zones, ReadingScope scope)
{
    private const int DaysPerWeek = 7;
    private const int MaxTextLength = 200;
    private const string NoTitle = "(no title)";

    private static readonly string[] CancelledPrefixes = ["Canceled:", "Cancelled:"];

    public IEnumerable<CalendarEntry> Expand()
    {
        var originals = parts.FindAll(part => part.RecurrenceIdentifier is null);
        var latestVersion = originals.Max(part => (int?)part.Sequence);
        originals.RemoveAll(part => part.Sequence != latestVersion);
        if (originals.Count > 0 && originals.TrueForAll(IsCancelled))
        {
            return [];
        }

        var zoneId = originals.FirstOrDefault()?.Start?.TzId;
        var replacements = FindReplacements(zoneId);
        var repeats = originals.Where(part => !IsCancelled(part)).SelectMany(part => Repeat(part, replacements));
        var replaced = replacements
            .Values.Where(part => !IsCancelled(part))
            .Select(part => Create(part, StartOf(part)));
        return repeats.Concat(replaced).Where(entry => entry.End >= scope.From && entry.Start <= scope.Until);
    }

    private static bool IsCancelled(CalendarEvent part) =>
        !part.IsActive
        || CancelledPrefixes.Any(prefix =>
            part.Summary?.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) == true
        );

    private static CalDateTime StartOf(CalendarEvent part) =>
        part.Start ?? throw new CalendarException("It has no start.");

    private static string Shorten(string? text) =>
        text is null ? "" : Wording.Printable(string.Concat(text.EnumerateRunes().Take(MaxTextLength))).Trim();

    /// <summary>The latest version of each, by the moment of the repeat that it replaces.</summary>
    private Dictionary<DateTimeOffset, CalendarEvent> FindReplacements(string? zoneId)
    {
        var replacements = new Dictionary<DateTimeOffset, CalendarEvent>();
        var isAllDay = parts.Exists(part => part is { RecurrenceIdentifier: null, IsAllDay: true });
        foreach (var part in parts.OrderBy(part => part.Sequence))
        {
            if (part.RecurrenceIdentifier?.StartTime is not { } time)
            {
                continue;
            }

            // A day may be named as midnight in some zone.
            var moment = isAllDay
                ? zones.Resolve(time.Value.Date, null)
                : zones.Resolve(time.Value, time.TzId ?? zoneId);
            replacements[moment] = part;
        }

        return replacements;
    }

    private IEnumerable<CalendarEntry> Repeat(
        CalendarEvent original,
        Dictionary<DateTimeOffset, CalendarEvent> replacements
    )
    {
        var first = StartOf(original);
        var exceptions = original.ExceptionDates.GetAllDates().ToLookup(date => date.HasTime && first.HasTime);
        var exceptDays = exceptions[false].Select(date => date.Date).ToHashSet();
        var exceptMoments = exceptions[true]
            .Select(date => zones.Resolve(date.Value, date.TzId ?? first.TzId))
            .ToHashSet();
        var lastingChanges = replacements
            .Where(pair => pair.Value.RecurrenceIdentifier!.Range == RecurrenceRange.ThisAndFuture)
            .OrderBy(pair => pair.Key)
            .ToList();
        foreach (var period in FindPeriods(original, first))
        {
            var moment = zones.Resolve(period.StartTime);
            if (
                exceptDays.Contains(period.StartTime.Date)
                || exceptMoments.Contains(moment)
                || replacements.ContainsKey(moment)
            )
            {
                continue;
            }

            var (changedFrom, change) = lastingChanges.FindLast(pair => pair.Key < moment);
            if (change is null)
            {
                yield return CreateRepeat(original, period);
            }
            else if (!IsCancelled(change))
            {
                var shift = zones.Resolve(StartOf(change)) - changedFrom;
                yield return Create(change, new CalDateTime(period.StartTime.Value + shift, first.TzId, first.HasTime));
            }
        }
    }

    private IEnumerable<Period> FindPeriods(CalendarEvent original, CalDateTime first)
    {
        var starts = original.RecurrenceRule is { } rule ? FollowRule(original, rule, first) : [first];
        var added = original.RecurrenceDates;
        return starts
            .Concat(added.GetAllDates().Except(added.GetAllPeriods().Select(period => period.StartTime)))
            .Select(start => new Period(start))
            .Concat(added.GetAllPeriods());
    }

    private IEnumerable<CalDateTime> FollowRule(CalendarEvent original, RecurrenceRule rule, CalDateTime first)
    {
        var length = FindEnd(original, first) - zones.Resolve(first);
        return RuleExpander
            .Expand(rule, first, scope.FirstLocalTime - length, scope)
            .Select(local => new CalDateTime(local, first.TzId, first.HasTime))
            .TakeWhile(start => IsWithin(start, rule.Until));
    }

    private bool IsWithin(CalDateTime start, CalDateTime? until) =>
        until switch
        {
            null => true,
            { HasTime: false } => start.Date <= until.Date,
            { IsUtc: true } => zones.Resolve(start).UtcDateTime <= until.Value,
            _ => start.Value <= until.Value,
        };

    /// <summary>An added date may have a length of its own.</summary>
    private CalendarEntry CreateRepeat(CalendarEvent original, Period period)
    {
        var entry = Create(original, period.StartTime);
        if (period.EndTime is { } end)
        {
            return entry with { End = zones.Resolve(end) };
        }

        return period.Duration is { } duration ? entry with { End = Add(period.StartTime, duration) } : entry;
    }

    private CalendarEntry Create(CalendarEvent part, CalDateTime start)
    {
        var title = Shorten(part.Summary);
        return new CalendarEntry(title.Length == 0 ? NoTitle : title, zones.Resolve(start), FindEnd(part, start))
        {
            IsAllDay = !start.HasTime || part.Properties.Get<string>("X-MICROSOFT-CDO-ALLDAYEVENT") == "TRUE",
            Place = Shorten(part.Location),
            Categories = Shorten(string.Join(", ", part.Categories)),
        };
    }

    /// <summary>An end before the start is taken as the start, and an all-day event lasts a day at least.</summary>
    private DateTimeOffset FindEnd(CalendarEvent part, CalDateTime start)
    {
        var earliest = Add(start, Duration.FromDays(start.HasTime ? 0 : 1));
        var end = part.Duration is { } duration ? Add(start, duration) : MoveEnd(part, start);
        return end > earliest ? end : earliest;
    }

    /// <summary>Each repeat is exactly as long as the first, or has as many days.</summary>
    private DateTimeOffset MoveEnd(CalendarEvent part, CalDateTime start)
    {
        var first = StartOf(part);
        if (part.End is null && part.Properties.ContainsKey("DTEND"))
        {
            throw new CalendarException("Its end is not a date.");
        }

        var end = part.End ?? first;
        return first.HasTime
            ? zones.Resolve(start) + (zones.Resolve(end.Value, end.TzId ?? first.TzId) - zones.Resolve(first))
            : zones.Resolve(start.Value + (end.Value - first.Value), start.TzId);
    }

    /// <summary>Days follow the clock on the wall, and hours do not.</summary>
    private DateTimeOffset Add(CalDateTime start, Duration duration)
    {
        var days = ((duration.Weeks ?? 0) * DaysPerWeek) + (duration.Days ?? 0);
        var time = new TimeSpan(duration.Hours ?? 0, duration.Minutes ?? 0, duration.Seconds ?? 0);
        return zones.Resolve(start.Value.AddDays(days), start.TzId) + time;
    }
}
