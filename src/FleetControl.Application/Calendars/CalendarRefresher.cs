using System.Globalization;
using FleetControl.Actors;
using FleetControl.Application.Connections;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Calendars;

namespace FleetControl.Application.Calendars;

/// <summary>Reads one calendar, puts its events into the running venue, and says how that went.</summary>
internal sealed class CalendarRefresher(
    VenueSource venue,
    CalendarFetcher fetcher,
    CalendarCopyStore store,
    ConnectionBoard board,
    TimeProvider clock
)
{
    /// <summary>Goes by the copy from before the start, until the calendar has been tried.</summary>
    public void Recover(CalendarSource source) => Publish(source, ToState(store.Find(source.Name)));

    public void Forget(string name)
    {
        venue.Update(current => CalendarPlanner.Apply(current, current.CalendarStates.Remove(name)));
        store.Remove(name);
        board.Remove(CalendarSource.LabelOf(name));
    }

    /// <returns>Whether it could be read.</returns>
    public async Task<bool> RefreshAsync(CalendarSource source, CancellationToken cancellation)
    {
        try
        {
            var text = await fetcher.FetchAsync(source, cancellation);
            Accept(source, WorkOut(source, text, cancellation) with { ReadAt = clock.GetUtcNow() });
            return true;
        }
        catch (CalendarException failure)
        {
            RenewCopy(source, cancellation);
            ReportTrouble(source, failure.Message);
            return false;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // Nobody awaits a reading, so a fault of any kind would otherwise leave the calendar looking well.
            ReportTrouble(source, $"FleetControl has met a fault of its own: {failure.GetType().Name}.");
            return false;
        }
    }

    private static CalendarState ToState(CalendarCopy? copy) => new(copy?.Events ?? [], copy?.ReadAt);

    private CalendarCopy WorkOut(CalendarSource source, string text, CancellationToken cancellation)
    {
        var zone = venue.Current.TimeZone;
        var kept = store.Find(source.Name);
        return kept?.Text == text && kept.IsCurrent(zone, clock.GetUtcNow())
            ? kept
            : CalendarCopy.Create(text, kept, zone, clock, cancellation);
    }

    private void Accept(CalendarSource source, CalendarCopy copy)
    {
        if (store.Find(source.Name) is { } kept && kept.Text != copy.Text)
        {
            ExplainPassedStarts(source, copy);
        }

        store.Keep(source.Name, copy);
        Publish(source, ToState(copy) with { WasTried = true });

        var label = CalendarSource.LabelOf(source.Name);
        var count = copy.Events.Count(entry => entry.End > copy.ReadAt);
        board.Report(label, isWorking: true, "It can be read.");
        board.NoteHeard(label, $"{Wording.Count(count, "event")} to come");
    }

    private void ExplainPassedStarts(CalendarSource source, CalendarCopy copy)
    {
        var passed = CalendarChanges.FindPassedStarts(venue.Current, source.Name, copy.Events, copy.WorkedOutAt);
        foreach (var (job, start) in passed)
        {
            board.NoteIgnored(
                CalendarSource.LabelOf(source.Name),
                $"{Wording.Quote(start.Event.Title)} was added or moved too late for the job {job.Name} "
                    + $"at {FormatLocal(start.At)}. Run it by hand if it is needed."
            );
        }
    }

    /// <summary>Recurring events go on, however long the calendar is down.</summary>
    private void RenewCopy(CalendarSource source, CancellationToken cancellation)
    {
        if (store.Find(source.Name) is not { } kept)
        {
            return;
        }

        try
        {
            store.Keep(source.Name, WorkOut(source, kept.Text, cancellation) with { ReadAt = kept.ReadAt });
        }
        catch (CalendarException failure)
        {
            board.NoteIgnored(CalendarSource.LabelOf(source.Name), $"Its copy cannot be extended. {failure.Message}");
        }
    }

    private void ReportTrouble(CalendarSource source, string reason)
    {
        var kept = store.Find(source.Name);
        var meanwhile = kept is null
            ? "it closes no day and starts no job"
            : $"its last good copy, of {FormatLocal(kept.ReadAt)}, counts";
        var trouble = $"cannot be read, so {meanwhile}. {reason}";
        var failures = 1 + (venue.Current.CalendarStates.GetValueOrDefault(source.Name)?.FailuresInARow ?? 0);
        Publish(source, ToState(kept) with { WasTried = true, FailuresInARow = failures, Trouble = trouble });
        board.Report(CalendarSource.LabelOf(source.Name), isWorking: false, $"It {trouble}");
    }

    private void Publish(CalendarSource source, CalendarState state) =>
        venue.Update(current =>
        {
            var states = current.CalendarStates.SetItem(source.Name, state);
            var hasSameEvents = current.CalendarStates.GetValueOrDefault(source.Name)?.Events == state.Events;
            return hasSameEvents ? current with { CalendarStates = states } : CalendarPlanner.Apply(current, states);
        });

    private string FormatLocal(DateTimeOffset moment) =>
        TimeZoneInfo
            .ConvertTime(moment, venue.Current.TimeZone)
            .ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}
