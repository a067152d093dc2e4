using FleetControl.Domain.Changes;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>What a device actor tells the world about itself. Runs and screens are derived from this alone.</summary>
internal sealed record DeviceStatus(string Id, Presence Presence, DesiredState Desired)
{
    /// <summary>Why it is offline.</summary>
    public DeviceReply.Failed? Failure { get; init; }

    public bool IsRetrying { get; init; }

    /// <summary>The revision of the scene for which all is ready but the shutter.</summary>
    public long? AwaitsReveal { get; init; }

    /// <summary>Empty while offline: the last value of an unreachable device is not its present one.</summary>
    public NameMap<Reading> Observed { get; init; } = NameMap<Reading>.Empty;

    public NameMap<SettingStatus> Settings { get; init; } = NameMap<SettingStatus>.Empty;

    /// <summary>How its latest actions ended, by revision.</summary>
    public ImmutableSortedDictionary<long, Outcome> Actions { get; init; } = ActionQueue.Empty.Ended;

    /// <summary>For a model that cannot be asked: it refuses a query that the manual says needs only power and a signal.</summary>
    public bool SeemsWithoutSignal { get; init; }

    /// <summary>Smoothed over its latest exchanges.</summary>
    public TimeSpan ReplyTime { get; init; }

    /// <summary>Of the most worn lamp.</summary>
    public decimal? LampHours =>
        ((decimal?[])[this[Names.LampHours]?.Number, this[Names.SecondLampHours]?.Number]).Max();

    public Value? this[string name] => Observed.GetValueOrDefault(name)?.Value;

    public static DeviceStatus Unknown(string id) => new(id, Presence.Unknown, DesiredState.None);

    public static DeviceStatus Of(DeviceState state, DevicePlan plan)
    {
        var contact = state.Connection;
        var failure = contact.Presence == Presence.Offline ? contact.LastFailure : null;
        var observed = state.Observed.Readings;
        foreach (var (name, value) in state.Observed.Acknowledged)
        {
            // Where no query exists, what the device acknowledged is all there is to show.
            var isAllThereIs =
                !observed.ContainsKey(name) && plan.Settings.GetValueOrDefault(name)?.State == SettingState.Applied;
            observed = isAllThereIs
                ? observed.SetItem(name, new Reading(value, state.Observed.ProgressOf(name).WrittenAt))
                : observed;
        }

        return new DeviceStatus(state.Spec.Id, contact.Presence, state.Desired)
        {
            Failure = failure,
            IsRetrying = contact.IsRetrying,
            ReplyTime = state.ReplyTime,
            SeemsWithoutSignal =
                state.Spec.Profile.SignalWitness is { } witness
                && state.Observed.ValueOf(Names.Power) == Value.On
                && state.Observed.PowerTransition?.IsProven != false
                && state.Observed.Unreadable.GetValueOrDefault(witness.Name)?.Kind == RefusalKind.NotNow,
            AwaitsReveal =
                plan.RestrainedOn == Names.Shutter
                && state.Desired.Settings[Names.Shutter] is { AwaitsReveal: true } wish
                    ? wish.Revision
                    : null,
            Observed = observed,
            Settings =
                contact.Presence == Presence.Online
                    ? plan.Settings
                    : Waiting(plan.Settings, failure is null ? "connecting" : $"offline: {failure.Reason}"),
            Actions = state.Actions.Ended,
        };
    }

    /// <summary>Why the device would not take a command just now. Null if nothing is known against it.</summary>
    public string? ReasonAgainst(WireCommand command)
    {
        if (Presence != Presence.Online)
        {
            return "offline";
        }

        if (Desired.Hold.IsHeld)
        {
            return "on hold";
        }

        var observed = new ObservedState { Readings = Observed };
        var obstacle = observed.ObstaclesTo(command).FirstOrDefault();
        return obstacle is null ? null : Reasons.Unmet(obstacle, command, observed);
    }

    /// <summary>For when the device's actor can no longer be heard.</summary>
    public DeviceStatus InDoubt(string reason) =>
        new(Id, Presence.Unknown, Desired) { Settings = Waiting(Settings, reason), Actions = Actions };

    /// <summary>True unless only the age of its readings differs.</summary>
    public bool IsNewsAfter(DeviceStatus earlier) =>
        (Presence, Failure, IsRetrying, AwaitsReveal, SeemsWithoutSignal)
            != (earlier.Presence, earlier.Failure, earlier.IsRetrying, earlier.AwaitsReveal, earlier.SeemsWithoutSignal)
        || !ReferenceEquals(Desired, earlier.Desired)
        || Actions != earlier.Actions
        || Observed.Count != earlier.Observed.Count
        || Settings.Any(setting => earlier.Settings.GetValueOrDefault(setting.Key) != setting.Value)
        || (Observed != earlier.Observed && Observed.Any(reading => earlier[reading.Key] != reading.Value.Value));

    /// <summary>The same work is still under way, and nothing has come of it yet that history or a run would note.</summary>
    public bool IsStepAfter(DeviceStatus earlier) =>
        ReferenceEquals(Desired, earlier.Desired)
        && (Presence, Actions, this[Names.Power]) == (earlier.Presence, earlier.Actions, earlier[Names.Power])
        && Settings.All(setting =>
            setting.Value.State == earlier.Settings[setting.Key].State
            || (setting.Value.State == SettingState.Applied && IsAnyPending(Desired.RevisionOf(setting.Key)))
        );

    private bool IsAnyPending(long revision) =>
        Settings.Any(setting =>
            setting.Value.State == SettingState.Pending && Desired.RevisionOf(setting.Key) == revision
        );

    private static NameMap<SettingStatus> Waiting(NameMap<SettingStatus> settings, string reason) =>
        settings.Keys.Select(name => KeyValuePair.Create(name, SettingStatus.Pending(reason))).ToNameMap();
}
