using FleetControl.Domain.Text;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;

namespace FleetControl.Venues.Calendars;

/// <summary>
/// Turns a feed's local times into moments. The library is not asked: it ignores the zones that a feed defines, and
/// guesses from parts of a name, so that Outlook's "(UTC+01:00) Amsterdam, Berlin" would be UTC.
/// </summary>
internal sealed class FeedZones(List<VTimeZone> definitions, ReadingScope scope)
{
    private readonly Dictionary<string, Func<DateTime, TimeSpan>> _offsetsByZone = [];

    public DateTimeOffset Resolve(CalDateTime time) => Resolve(time.Value, time.TzId);

    /// <param name="zoneId">Null for the venue's zone.</param>
    public DateTimeOffset Resolve(DateTime local, string? zoneId)
    {
        var offset = zoneId is null ? GetOffset(scope.Zone, local) : GetOffsets(zoneId)(local);
        return new DateTimeOffset((local - offset).Ticks, TimeSpan.Zero);
    }

    /// <summary>A time that a change of the clocks skips or repeats has the offset from before the change.</summary>
    private static TimeSpan GetOffset(TimeZoneInfo zone, DateTime local)
    {
        var isInChange = zone.IsInvalidTime(local) || zone.IsAmbiguousTime(local);
        return zone.GetUtcOffset(isInChange ? local.AddDays(-1) : local);
    }

    private Func<DateTime, TimeSpan> GetOffsets(string zoneId)
    {
        if (!_offsetsByZone.TryGetValue(zoneId, out var offsets))
        {
            offsets = FindOffsets(zoneId);
            _offsetsByZone.Add(zoneId, offsets);
        }

        return offsets;
    }

    /// <summary>A known name comes first, as a feed's own definition may be out of date.</summary>
    private Func<DateTime, TimeSpan> FindOffsets(string zoneId)
    {
        if (TimeZones.Find(zoneId.TrimStart('/')) is { } zone)
        {
            return local => GetOffset(zone, local);
        }

        var observances = definitions.Find(definition => definition.TzId == zoneId)?.TimeZoneInfos.ToList() ?? [];
        var changes = observances.SelectMany(FindChanges).OrderBy(change => change.DoneAt).ToList();
        if (changes.Count == 0)
        {
            throw new CalendarException($"Its time zone {Wording.Quote(zoneId)} is not known.");
        }

        return local => changes.FindLast(change => change.DoneAt <= local)?.After ?? changes[0].Before;
    }

    private IEnumerable<Change> FindChanges(Ical.Net.VTimeZoneInfo observance)
    {
        if (observance is not { Start: { } first, OffsetFrom.Offset: var before, OffsetTo.Offset: var after })
        {
            return [];
        }

        var onsets = observance.RecurrenceDates.GetAllDates().Append(first).Select(onset => onset.Value);
        if (observance.RecurrenceRule is { } rule)
        {
            onsets = onsets.Concat(RuleExpander.Expand(rule, first, first.Value, scope));
        }

        var skipped = after > before ? after - before : TimeSpan.Zero;
        return onsets.Select(onset => new Change(onset + skipped, before, after));
    }

    /// <summary>A change of the offset from UTC.</summary>
    /// <param name="DoneAt">The first local time that is read with the new offset.</param>
    private sealed record Change(DateTime DoneAt, TimeSpan Before, TimeSpan After);
}
