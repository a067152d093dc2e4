using FleetControl.Domain.Changes;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Devices;

/// <summary>Which query is due next when there is no work to do.</summary>
internal static class Polling
{
    /// <summary>Between the first readings of a device. A large fleet that has just started asks about a thousand a second, and so has time for a recall.</summary>
    public static TimeSpan SurveyPaceIn(int fleetSize) => TimeSpan.FromMilliseconds(Math.Clamp(fleetSize, 100, 5000));

    /// <summary>About how long a fleet is busy with one change of all its devices. Whatever can wait should wait that long.</summary>
    public static TimeSpan BurstIn(int fleetSize) => TimeSpan.FromMilliseconds(Math.Clamp(fleetSize / 2, 400, 5000));

    public static (Parameter Parameter, DateTimeOffset DueAt) Next(
        Profile profile,
        DesiredState desired,
        ObservedState observed,
        TimeSpan period,
        TimeSpan surveyPace,
        DateTimeOffset now
    )
    {
        var heartbeat = profile.Heartbeat;
        var lastBeat = LastAsked(observed, heartbeat.Name);
        var beat = (Parameter: heartbeat, DueAt: lastBeat + period ?? observed.UnknownSince);
        if (PowerTransition.IsUnderWay(observed.ValueOf(Names.Power)))
        {
            return beat;
        }

        var (next, unread, wasBeatLast) = (beat, 0, true);
        foreach (var parameter in profile.PollOrder)
        {
            if (!observed.CanRead(parameter))
            {
                continue;
            }

            var asked = LastAsked(observed, parameter.Name);
            var dueAt =
                asked + (period * Periods(parameter, desired, ReferenceEquals(parameter, profile.SignalWitness)))
                ?? observed.UnknownSince + (surveyPace * ++unread);
            next = dueAt < next.DueAt ? (parameter, dueAt) : next;
            wasBeatLast &= !(asked > lastBeat);
        }

        // On a line that cannot keep up, the heartbeat gets every other turn, however long the rest has waited.
        next = beat.DueAt <= now && !wasBeatLast ? beat : next;

        // Just after a write the rest of the fleet is still at the same change, and should have the processor: the longer, the larger it is.
        var calmAt =
            observed.LastWrittenAt
            + TimeSpan.FromTicks(Math.Clamp(surveyPace.Ticks - SurveyPaceIn(1).Ticks, period.Ticks / 5, period.Ticks));
        return (next.Parameter, next.DueAt > calmAt || beat.DueAt + period <= now ? next.DueAt : calmAt);
    }

    /// <summary>Waking the processor costs more than a poll does, so the fleet's polls go out on twenty common beats a period.</summary>
    public static DateTimeOffset OnTheBeat(DateTimeOffset dueAt, TimeSpan period)
    {
        var beat = Math.Clamp(period.Ticks / 20, 1, TimeSpan.TicksPerSecond / 4);
        return dueAt.AddTicks((beat - (dueAt.UtcTicks % beat)) % beat);
    }

    private static DateTimeOffset? LastAsked(ObservedState observed, string name) =>
        observed.Unreadable.GetValueOrDefault(name)?.At ?? observed.Readings.GetValueOrDefault(name)?.At;

    private static int Periods(Parameter parameter, DesiredState desired, bool tellsSignal) =>
        parameter.Poll switch
        {
            PollRate.Often => 1,
            _ when tellsSignal
                    || desired.ValueOf(parameter.Name) is not null
                    || parameter.Name is Names.Shutter or Names.Input => 2,
            PollRate.Regular => 12,
            _ => 120,
        };
}
