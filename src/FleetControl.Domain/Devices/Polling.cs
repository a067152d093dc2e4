namespace FleetControl.Domain.Devices;

/// <summary>Which query is due next when there is no work to do.</summary>
internal static class Polling
{
    private static readonly TimeSpan SurveyPace = TimeSpan.FromMilliseconds(100);

    /// <param name="staleBefore">Everything read before this moment is due at once.</param>
    public static (Parameter Parameter, DateTimeOffset DueAt) Next(Profile profile, Intent desired, Observed observed, TimeSpan period, DateTimeOffset staleBefore)
    {
        var heartbeat = profile.Heartbeat;
        var next = (Parameter: heartbeat, DueAt: LastAsked(observed, heartbeat.Name) is { } asked && asked >= staleBefore ? asked + period : observed.UnknownSince);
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
                { } at when at < staleBefore => staleBefore,
                { } at => at + (period * Periods(parameter, desired)),
            };
            next = dueAt < next.DueAt ? (parameter, dueAt) : next;
        }

        return next;
    }

    /// <summary>Whether everything that can be read has been asked for since <paramref name="moment"/>.</summary>
    public static bool IsFreshSince(Profile profile, Observed observed, DateTimeOffset moment) =>
        profile.Parameters.All(parameter => parameter.Poll == PollRate.Never || !observed.CanRead(parameter) || LastAsked(observed, parameter.Name) >= moment);

    private static DateTimeOffset? LastAsked(Observed observed, string name) =>
        observed.Unreadable.GetValueOrDefault(name)?.At ?? observed.Readings.GetValueOrDefault(name)?.At;

    private static int Periods(Parameter parameter, Intent desired) => parameter.Poll switch
    {
        PollRate.Often => 1,
        _ when desired.Wanted(parameter.Name) is not null || parameter.Name is Names.Shutter or Names.Input => 2,
        PollRate.Regular => 12,
        _ => 120,
    };
}
