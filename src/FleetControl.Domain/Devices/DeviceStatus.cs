using System.Text.Json.Serialization;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>What a device actor publishes about its device. Runs and screens are derived from this alone.</summary>
internal sealed record DeviceStatus(string Id, Presence Presence, DesiredState Desired)
{
    /// <summary>Why it is offline.</summary>
    public DeviceReply.Failed? Failure { get; init; }

    /// <summary>It is offline, but someone has just asked for it and the attempt is not over.</summary>
    public bool IsRetrying { get; init; }

    /// <summary>The revision of the scene for which all is ready but the shutter.</summary>
    public long? AwaitsReveal { get; init; }

    /// <summary>Empty while offline: the last value of an unreachable device is not its present one.</summary>
    public NameMap<Reading> Observed { get; init; } = NameMap<Reading>.Empty;

    /// <summary>The status of each setting that has a desired value.</summary>
    public NameMap<SettingStatus> Settings { get; init; } = NameMap<SettingStatus>.Empty;

    /// <summary>How its latest actions ended, by revision.</summary>
    public ImmutableSortedDictionary<long, Outcome> Actions { get; init; } = ActionQueue.Empty.Ended;

    /// <summary>
    /// For a model that cannot be asked: it refuses a query that the manual says needs only power and a signal.
    /// </summary>
    public bool SeemsWithoutSignal { get; init; }

    /// <summary>Smoothed over its latest exchanges.</summary>
    public TimeSpan ReplyTime { get; init; }

    /// <summary>It would be switched on now, if a job were not about to power it off.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsSparedForJob { get; init; }

    /// <summary>Null if nothing is remembered of it.</summary>
    public DeviceMemory? Memory { get; init; }

    /// <summary>Null while it gives good answers, and while it is offline.</summary>
    public DeviceTrouble? Trouble { get; init; }

    /// <summary>Why each reading that should have a value has none. Null if there is no such reading.</summary>
    public NameMap<string>? UnknownReadings { get; init; }

    /// <summary>Of the most worn lamp.</summary>
    public decimal? LampHours
    {
        get
        {
            var first = this[Names.LampHours]?.Number;
            var second = this[Names.SecondLampHours]?.Number;
            if (first is null || second is null)
            {
                return first ?? second;
            }

            return Math.Max(first.Value, second.Value);
        }
    }

    public Value? this[string name] => Observed.GetValueOrDefault(name)?.Value;

    public static DeviceStatus Unknown(string id) => new(id, Presence.Unknown, DesiredState.None);

    public static DeviceStatus From(DeviceState state, DevicePlan plan)
    {
        var connection = state.Connection;
        var isBeingWoken = state.Waking is { IsOverdue: false };
        return new DeviceStatus(state.Spec.Id, connection.Presence, state.Desired)
        {
            Failure =
                connection.Presence == Presence.Offline
                    ? WakeRules.Explain(connection.LastFailure, state.Waking)
                    : null,
            IsRetrying = connection.IsRetrying || isBeingWoken,
            ReplyTime = state.ReplyTime,
            SeemsWithoutSignal = IsSignalWitnessRefused(state.Spec.Profile, state.Observed),
            AwaitsReveal = FindRevisionAwaitingReveal(state.Desired, plan),
            Observed = ReadingsToShow(state.Observed, plan),
            Settings = isBeingWoken ? AllPending(plan.Settings, WakeRules.Reason) : SettingsToShow(connection, plan),
            Actions = state.Actions.Ended,
            Trouble = TroubleRules.FindTrouble(state),
            UnknownReadings = TroubleRules.FindUnknownReadings(state.Observed),
            IsSparedForJob =
                state.WriteDelays.PowerOn is { Job: not null } delay
                && plan.Settings.GetValueOrDefault(Names.Power)?.Reason == delay.Reason,
            Memory = ReferenceEquals(state.Memory, DeviceMemory.None) ? null : state.Memory,
        };
    }

    /// <summary>Whether a setting stays as the device has it until someone asks for it again.</summary>
    public bool IsLeftAlone(string name) =>
        Settings.GetValueOrDefault(name)?.State == SettingState.Drifted || Memory?.Left.ContainsKey(name) == true;

    /// <summary>Why the device would not take a command just now. Null if nothing is known against it.</summary>
    public string? FindReasonAgainst(WireCommand command)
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
        return obstacle is null ? null : Reasons.ObstacleToAction(obstacle, command, observed);
    }

    /// <summary>The status to show while the device's actor cannot be reached.</summary>
    public DeviceStatus ToUnknown(string reason) =>
        new(Id, Presence.Unknown, Desired)
        {
            Settings = AllPending(Settings, reason),
            Actions = Actions,
            Memory = Memory,
        };

    /// <summary>True unless only the age of its readings or its reply time differs.</summary>
    public bool HasChangedSince(DeviceStatus earlier) =>
        Presence != earlier.Presence
        || Failure != earlier.Failure
        || IsRetrying != earlier.IsRetrying
        || Trouble != earlier.Trouble
        || HaveUnknownReadingsChangedSince(earlier)
        || AwaitsReveal != earlier.AwaitsReveal
        || SeemsWithoutSignal != earlier.SeemsWithoutSignal
        || !ReferenceEquals(Desired, earlier.Desired)
        || !ReferenceEquals(Actions, earlier.Actions)
        || !ReferenceEquals(Memory, earlier.Memory)
        || HasSettingChangedSince(earlier)
        || HasValueChangedSince(earlier);

    /// <summary>
    /// The same work is still under way, and nothing has come of it yet that history or a run would note.
    /// </summary>
    public bool IsIntermediateAfter(DeviceStatus earlier)
    {
        var isSameWork = ReferenceEquals(Desired, earlier.Desired) && ReferenceEquals(Actions, earlier.Actions);
        if (
            !isSameWork
            || IsSparedForJob != earlier.IsSparedForJob
            || Trouble != earlier.Trouble
            || Memory?.OtherSerial != earlier.Memory?.OtherSerial
            || Presence != earlier.Presence
            || this[Names.Power] != earlier[Names.Power]
        )
        {
            return false;
        }

        foreach (var (name, setting) in Settings)
        {
            if (setting.State == earlier.Settings.GetValueOrDefault(name)?.State)
            {
                continue;
            }

            var isAppliedAheadOfItsChange =
                setting.State == SettingState.Applied && IsAnyPending(Desired.RevisionOf(name));
            if (!isAppliedAheadOfItsChange)
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsSignalWitnessRefused(Profile profile, ObservedState observed)
    {
        if (profile.SignalWitness is not { } witness || observed.ValueOf(Names.Power) != Value.On)
        {
            return false;
        }

        var mayStillBeStarting = observed.PowerTransition is { IsProven: false };
        return !mayStillBeStarting && observed.FailedReads.GetValueOrDefault(witness.Name)?.Kind == RefusalKind.NotNow;
    }

    private static long? FindRevisionAwaitingReveal(DesiredState desired, DevicePlan plan)
    {
        if (plan.OnlyDelayedSetting != Names.Shutter)
        {
            return null;
        }

        var shutter = desired.Settings[Names.Shutter];
        return shutter.AwaitsReveal ? shutter.Revision : null;
    }

    /// <summary>Where no query exists, what the device acknowledged is all there is to show.</summary>
    private static NameMap<Reading> ReadingsToShow(ObservedState observed, DevicePlan plan)
    {
        var readings = observed.Readings;
        foreach (var (name, value) in observed.Acknowledged)
        {
            var isApplied = plan.Settings.GetValueOrDefault(name)?.State == SettingState.Applied;
            if (isApplied && !readings.ContainsKey(name))
            {
                readings = readings.SetItem(name, new Reading(value, observed.ProgressOf(name).WrittenAt));
            }
        }

        return readings;
    }

    private static NameMap<SettingStatus> SettingsToShow(ConnectionState connection, DevicePlan plan)
    {
        if (connection is { Presence: Presence.Online, HasLeftAfterPowerOff: true })
        {
            return AllPending(plan.Settings, Reasons.LeftNetwork);
        }

        if (connection.Presence == Presence.Online)
        {
            return plan.Settings;
        }

        if (connection is { Presence: Presence.Offline, LastFailure: { } failure })
        {
            return AllPending(plan.Settings, $"offline: {failure.Reason}");
        }

        return AllPending(plan.Settings, "connecting");
    }

    private static NameMap<SettingStatus> AllPending(NameMap<SettingStatus> settings, string reason) =>
        settings.Keys.Select(name => KeyValuePair.Create(name, SettingStatus.Pending(reason))).ToNameMap();

    private bool HaveUnknownReadingsChangedSince(DeviceStatus earlier)
    {
        if (UnknownReadings is null || earlier.UnknownReadings is null)
        {
            return !ReferenceEquals(UnknownReadings, earlier.UnknownReadings);
        }

        return !UnknownReadings.SequenceEqual(earlier.UnknownReadings);
    }

    private bool HasSettingChangedSince(DeviceStatus earlier)
    {
        foreach (var (name, setting) in Settings)
        {
            if (setting != earlier.Settings.GetValueOrDefault(name))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasValueChangedSince(DeviceStatus earlier)
    {
        if (ReferenceEquals(Observed, earlier.Observed))
        {
            return false;
        }

        if (Observed.Count != earlier.Observed.Count)
        {
            return true;
        }

        foreach (var (name, reading) in Observed)
        {
            if (reading.Value != earlier[name])
            {
                return true;
            }
        }

        return false;
    }

    private bool IsAnyPending(long revision) =>
        Settings.Any(setting =>
            setting.Value.State == SettingState.Pending && Desired.RevisionOf(setting.Key) == revision
        );
}
