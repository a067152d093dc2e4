using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>Stops asking a query that silences a device which otherwise answers, as each try stalls its line.</summary>
internal static class HangingQueryRules
{
    /// <param name="before">The state in which the query was sent.</param>
    /// <param name="after">The state that has taken in the reply.</param>
    public static DeviceState AfterRead(
        DeviceState before,
        DeviceState after,
        string name,
        DeviceReply reply,
        DateTimeOffset now
    )
    {
        var silences = before.Observed.Silences;
        if (reply is not DeviceReply.Failed)
        {
            return silences.ContainsKey(name) ? WithSilences(after, silences.Remove(name)) : after;
        }

        if (!IsToBlame(before, name, reply, now))
        {
            return after;
        }

        after = WithSilences(after, silences.SetItem(name, silences.GetValueOrDefault(name) + 1));
        if (!after.Observed.IsQueryStopped(name))
        {
            return after;
        }

        var stopped = after with { Observed = after.Observed.WithoutValue(name) };
        return stopped.WithEvent(
            new DeviceEvent(now, DeviceEvent.QueryStopped, $"{name}: {Reasons.QueryStopped(name)}")
        );
    }

    /// <summary>Gives every query another chance.</summary>
    public static DeviceState Forgive(DeviceState state) => WithSilences(state, NameMap<int>.Empty);

    private static bool IsToBlame(DeviceState state, string name, DeviceReply reply, DateTimeOffset now)
    {
        var isSilence = reply is DeviceReply.Failed { Kind: FailureKind.NoReply };
        var isExcused = state.Observed.PowerTransition?.ExcusesFailure(FailureKind.NoReply, now) == true;
        return isSilence && !isExcused && state.Connection.IsAnswering && name != state.Spec.Profile.Heartbeat.Name;
    }

    private static DeviceState WithSilences(DeviceState state, NameMap<int> silences) =>
        state with
        {
            Observed = state.Observed with { Silences = silences },
        };
}
