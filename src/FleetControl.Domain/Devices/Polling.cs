namespace FleetControl.Domain.Devices;

/// <summary>Which query is due next when there is no work to do.</summary>
internal static class Polling
{
    private static readonly TimeSpan SurveyPace = TimeSpan.FromMilliseconds(100);

    public static (Parameter Parameter, DateTimeOffset DueAt) Next(Profile profile, Intent desired, Observed observed, TimeSpan period)
    {
        var heartbeat = profile.Heartbeat;
        var next = (Parameter: heartbeat, DueAt: LastAsked(observed, heartbeat.Name) is { } asked ? asked + period : observed.UnknownSince);
        if (PowerShift.IsUnderWay(observed.Believed(Names.Power)))
        {
            return next;
        }

        var unread = 0;
        foreach (var parameter in profile.Parameters)
        {
            if (parameter.Poll == PollRate.Never || !observed.CanRead(parameter))
            {
                continue;
            }

            var dueAt = LastAsked(observed, parameter.Name) switch
            {
                null => observed.UnknownSince + (SurveyPace * ++unread),
                { } at => at + (period * Periods(parameter, desired, ReferenceEquals(parameter, profile.SignalWitness))),
            };
            next = dueAt < next.DueAt ? (parameter, dueAt) : next;
        }

        return next;
    }

    private static DateTimeOffset? LastAsked(Observed observed, string name) =>
        observed.Unreadable.GetValueOrDefault(name)?.At ?? observed.Readings.GetValueOrDefault(name)?.At;

    private static int Periods(Parameter parameter, Intent desired, bool tellsSignal) => parameter.Poll switch
    {
        PollRate.Often => 1,
        _ when tellsSignal || desired.Wanted(parameter.Name) is not null || parameter.Name is Names.Shutter or Names.Input => 2,
        PollRate.Regular => 12,
        _ => 120,
    };
}
