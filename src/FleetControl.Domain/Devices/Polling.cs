using FleetControl.Domain.Changes;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Devices;

/// <summary>A parameter to poll, and when.</summary>
internal readonly record struct DuePoll(Parameter Parameter, DateTimeOffset DueAt);

/// <summary>Works out which query is due next when there is no work to do.</summary>
internal static class Polling
{
    private const int MinSurveyMilliseconds = 100;
    private const int MaxSurveyMilliseconds = 5000;

    private const int DevicesChangedPerMillisecond = 2;
    private const int MinBurstMilliseconds = 400;
    private const int MaxBurstMilliseconds = 5000;

    // How many poll intervals pass between two polls of a parameter.
    private const int IntervalsIfOften = 1;
    private const int IntervalsIfWatched = 2;
    private const int IntervalsIfRegular = 12;
    private const int IntervalsIfSeldom = 120;

    /// <summary>The pause after a write is at least the poll interval divided by this.</summary>
    private const int MinPauseDivisor = 5;

    private const int SlotsPerInterval = 20;
    private const long MaxSlotTicks = TimeSpan.TicksPerSecond / 4;

    /// <summary>
    /// The time between the first readings of a device: a millisecond for each device of the fleet. A large fleet that
    /// has just started thus asks about a thousand a second, and has time for a recall.
    /// </summary>
    public static TimeSpan SurveyIntervalFor(int fleetSize) =>
        TimeSpan.FromMilliseconds(Math.Clamp(fleetSize, MinSurveyMilliseconds, MaxSurveyMilliseconds));

    /// <summary>About how long it takes to change every device of a fleet: next to nothing for a small one.</summary>
    public static TimeSpan FleetChangeDuration(int fleetSize) =>
        TimeSpan.FromMilliseconds(fleetSize / DevicesChangedPerMillisecond);

    /// <summary>
    /// About how long a fleet is busy with one change of all its devices. Whatever can wait should wait that long.
    /// </summary>
    public static TimeSpan BurstDurationFor(int fleetSize)
    {
        var milliseconds = fleetSize / DevicesChangedPerMillisecond;
        return TimeSpan.FromMilliseconds(Math.Clamp(milliseconds, MinBurstMilliseconds, MaxBurstMilliseconds));
    }

    public static DuePoll FindNext(
        Profile profile,
        DesiredState desired,
        ObservedState observed,
        TimeSpan pollInterval,
        TimeSpan surveyInterval,
        DateTimeOffset now
    )
    {
        var heartbeat = profile.Heartbeat;
        var heartbeatAskedAt = LastAskedAt(observed, heartbeat);
        var heartbeatDueAt = heartbeatAskedAt is null ? observed.UnknownSince : heartbeatAskedAt.Value + pollInterval;
        var heartbeatPoll = new DuePoll(heartbeat, heartbeatDueAt);
        if (observed.IsPowerChanging)
        {
            return heartbeatPoll;
        }

        var next = heartbeatPoll;
        var unreadCount = 0;
        var wasAnyAskedSinceHeartbeat = false;
        foreach (var parameter in profile.PollOrder)
        {
            if (!observed.CanRead(parameter))
            {
                continue;
            }

            DateTimeOffset dueAt;
            if (LastAskedAt(observed, parameter) is { } askedAt)
            {
                var intervals = IntervalsBetweenPolls(parameter, profile, desired);
                if (observed.Silences.ContainsKey(parameter.Name))
                {
                    // Asking again soon tells a lost reply from a query that hangs the device.
                    intervals = Math.Min(intervals, IntervalsIfWatched);
                }

                dueAt = askedAt + (pollInterval * intervals);
                wasAnyAskedSinceHeartbeat |= heartbeatAskedAt is not null && askedAt > heartbeatAskedAt.Value;
            }
            else
            {
                unreadCount++;
                dueAt = observed.UnknownSince + (surveyInterval * unreadCount);
            }

            if (dueAt < next.DueAt)
            {
                next = new DuePoll(parameter, dueAt);
            }
        }

        // On a line that cannot keep up, the heartbeat gets every other turn, however long the rest has waited.
        if (heartbeatDueAt <= now && wasAnyAskedSinceHeartbeat)
        {
            next = heartbeatPoll;
        }

        var pauseEndsAt = observed.LastWrittenAt + PauseAfterWrite(pollInterval, surveyInterval);
        var isHeartbeatOverdue = heartbeatDueAt + pollInterval <= now;
        if (next.DueAt > pauseEndsAt || isHeartbeatOverdue)
        {
            return next;
        }

        return new DuePoll(next.Parameter, pauseEndsAt);
    }

    /// <summary>
    /// Waking the processor costs more than a poll does, so the whole fleet's polls go out in a few common time slots.
    /// </summary>
    public static DateTimeOffset RoundUpToSlot(DateTimeOffset dueAt, TimeSpan pollInterval)
    {
        var slotTicks = Math.Clamp(pollInterval.Ticks / SlotsPerInterval, 1, MaxSlotTicks);
        var ticksIntoSlot = dueAt.UtcTicks % slotTicks;
        return ticksIntoSlot == 0 ? dueAt : dueAt.AddTicks(slotTicks - ticksIntoSlot);
    }

    /// <summary>
    /// Just after a write the rest of the fleet is still at the same change, and should have the processor. The larger
    /// the fleet, the longer its survey interval, and so the longer the pause.
    /// </summary>
    private static TimeSpan PauseAfterWrite(TimeSpan pollInterval, TimeSpan surveyInterval)
    {
        var pause = surveyInterval - TimeSpan.FromMilliseconds(MinSurveyMilliseconds);
        return TimeSpan.FromTicks(Math.Clamp(pause.Ticks, pollInterval.Ticks / MinPauseDivisor, pollInterval.Ticks));
    }

    private static DateTimeOffset? LastAskedAt(ObservedState observed, Parameter parameter) =>
        observed.FailedReads.GetValueOrDefault(parameter.Name)?.At
        ?? observed.Readings.GetValueOrDefault(parameter.Name)?.At;

    private static int IntervalsBetweenPolls(Parameter parameter, Profile profile, DesiredState desired)
    {
        if (parameter.Poll == PollRate.Often)
        {
            return IntervalsIfOften;
        }

        var isWatched =
            ReferenceEquals(parameter, profile.SignalWitness)
            || desired.ValueOf(parameter.Name) is not null
            || parameter.Name is Names.Shutter or Names.Input;
        if (isWatched)
        {
            return IntervalsIfWatched;
        }

        // Units can swap addresses without a break in the connection to show it.
        var isRegular = parameter.Poll == PollRate.Regular || parameter.Name == Names.SerialNumber;
        return isRegular ? IntervalsIfRegular : IntervalsIfSeldom;
    }
}
