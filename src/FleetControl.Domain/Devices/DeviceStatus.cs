namespace FleetControl.Domain.Devices;

/// <summary>What a device actor tells the world about itself. Runs and screens are derived from this alone.</summary>
internal sealed record DeviceStatus(string Id, Presence Presence, Intent Desired)
{
    /// <summary>Why it is offline.</summary>
    public Reply.Failed? Failure { get; init; }

    public bool IsRetrying { get; init; }

    /// <summary>The revision of the scene for which all is ready but the shutter.</summary>
    public long? AwaitsReveal { get; init; }

    /// <summary>Empty while offline: the last value of an unreachable device is not its present one.</summary>
    public ImmutableDictionary<string, Reading> Observed { get; init; } = ImmutableDictionary<string, Reading>.Empty;

    public ImmutableDictionary<string, SettingStatus> Settings { get; init; } = ImmutableDictionary<string, SettingStatus>.Empty;

    /// <summary>How its latest actions ended, by revision.</summary>
    public ImmutableSortedDictionary<long, Outcome> Actions { get; init; } = ActionQueue.Empty.Ended;

    /// <summary>For a model that cannot be asked: it refuses a query that the manual says needs only power and a signal.</summary>
    public bool SeemsWithoutSignal { get; init; }

    /// <summary>Smoothed over its latest exchanges.</summary>
    public TimeSpan ReplyTime { get; init; }

    /// <summary>Of the most worn lamp.</summary>
    public decimal? LampHours => ((decimal?[])[this[Names.LampHours]?.Number, this[Names.SecondLampHours]?.Number]).Max();

    public Value? this[string name] => Observed.GetValueOrDefault(name)?.Value;

    public static DeviceStatus Unknown(string id) => new(id, Presence.Unknown, Intent.None);

    public static DeviceStatus Of(DeviceState state, Plan plan)
    {
        var contact = state.Contact;
        var failure = contact.Presence == Presence.Offline ? contact.LastFailure : null;
        var waiting = SettingStatus.Pending(failure is null ? "connecting" : $"offline: {failure.Reason}");
        var unreadable = state.Observed.Acknowledged
            .Where(written => !state.Observed.Readings.ContainsKey(written.Key) && plan.Settings.GetValueOrDefault(written.Key)?.State == SettingState.Applied)
            .Select(written => KeyValuePair.Create(written.Key, new Reading(written.Value, state.Observed.EffortOn(written.Key).WrittenAt)));
        return new DeviceStatus(state.Spec.Id, contact.Presence, state.Desired)
        {
            Failure = failure,
            IsRetrying = contact.IsRetrying,
            ReplyTime = state.ReplyTime,
            SeemsWithoutSignal = state.Spec.Profile.SignalWitness is { } witness && state.Observed.Believed(Names.Power) == Value.On && state.Observed.PowerShift?.IsProven != false
                && state.Observed.Unreadable.GetValueOrDefault(witness.Name)?.Kind == Refusal.NotNow,
            AwaitsReveal = plan.RestrainedOn == Names.Shutter && state.Desired.Wishes[Names.Shutter] is { AwaitsReveal: true } wish ? wish.Revision : null,
            Observed = state.Observed.Readings.SetItems(unreadable),
            Settings = contact.Presence == Presence.Online ? plan.Settings : plan.Settings.ToImmutableDictionary(setting => setting.Key, _ => waiting),
            Actions = state.Actions.Ended,
        };
    }

    /// <summary>True unless only the age of its readings differs.</summary>
    public bool IsNewsAfter(DeviceStatus earlier) =>
        (Presence, Failure, IsRetrying, AwaitsReveal, SeemsWithoutSignal) != (earlier.Presence, earlier.Failure, earlier.IsRetrying, earlier.AwaitsReveal, earlier.SeemsWithoutSignal)
        || !ReferenceEquals(Desired, earlier.Desired)
        || Actions != earlier.Actions
        || Observed.Count != earlier.Observed.Count
        || Observed.Any(reading => earlier[reading.Key] != reading.Value.Value)
        || Settings.Any(setting => earlier.Settings.GetValueOrDefault(setting.Key) != setting.Value);
}
