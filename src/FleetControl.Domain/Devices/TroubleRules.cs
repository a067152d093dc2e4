using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

/// <summary>Works out from a device's failed queries what is not known of it, and whether it is in trouble.</summary>
internal static class TroubleRules
{
    /// <summary>An error that lasts this long is not a passing one. That is three polls by default.</summary>
    private static readonly TimeSpan LastsAfter = TimeSpan.FromSeconds(8);

    /// <summary>Null if there is none.</summary>
    public static DeviceTrouble? FindTrouble(DeviceState state)
    {
        if (state.Connection.Presence != Presence.Online)
        {
            return null;
        }

        if (state.Connection is { HasLeftAfterPowerOff: true, LastFailure: { } failure })
        {
            return new DeviceTrouble(failure.Reason, IsFault: false, IsLasting: true);
        }

        if (state.Observed.FailedReads.Count == 0)
        {
            return null;
        }

        return FindReportedFault(state.Spec.Profile, state.Observed)
            ?? FindBadHeartbeat(state.Spec.Profile, state.Observed);
    }

    /// <summary>Why each reading that should have a value has none. Null if there is no such reading.</summary>
    public static NameMap<string>? FindUnknownReadings(ObservedState observed)
    {
        NameMap<string>? unknown = null;
        foreach (var (name, failure) in observed.FailedReads)
        {
            if (failure.Kind is RefusalKind.NotUnderstood or RefusalKind.Fault)
            {
                unknown = (unknown ?? NameMap<string>.Empty).SetItem(name, Reasons.UnknownReading(failure));
            }
        }

        foreach (var (name, _) in observed.Silences)
        {
            if (observed.IsQueryStopped(name))
            {
                unknown = (unknown ?? NameMap<string>.Empty).SetItem(name, Reasons.QueryStopped(name));
            }
        }

        return unknown;
    }

    private static DeviceTrouble? FindReportedFault(Profile profile, ObservedState observed)
    {
        foreach (var (name, failure) in observed.FailedReads)
        {
            var isLastingFault = failure is { Kind: RefusalKind.Fault, Count: > 1 } && HasLasted(failure);
            if (isLastingFault && IsAskedOften(profile[name], profile) && observed.CanRead(profile[name]))
            {
                return new DeviceTrouble(Reasons.Failure(failure.Code, observed), IsFault: true, IsLasting: true);
            }
        }

        return null;
    }

    private static DeviceTrouble? FindBadHeartbeat(Profile profile, ObservedState observed)
    {
        var name = profile.Heartbeat.Name;
        var failure = observed.FailedReads.GetValueOrDefault(name);
        if (failure is null || (failure.IsUnanswered && observed.HasReadHeartbeat))
        {
            return null;
        }

        var isExcused = failure.Kind == RefusalKind.NotNow && observed.IsPowerChanging;
        var hasOtherAnswers =
            name != Names.Power && observed.Readings.Values.Any(reading => reading.At > failure.Since);
        if (isExcused || hasOtherAnswers)
        {
            return null;
        }

        var isLasting = HasLasted(failure) || !observed.HasReadHeartbeat;
        return new DeviceTrouble(Reasons.NoGoodAnswer(name, failure, observed), IsFault: false, isLasting);
    }

    private static bool HasLasted(FailedAttempt failure) => failure.At - failure.Since >= LastsAfter;

    /// <summary>What a seldom query said may be ten minutes old, and is about that reading alone.</summary>
    private static bool IsAskedOften(Parameter parameter, Profile profile) =>
        parameter.Poll == PollRate.Often
        || parameter.Name is Names.Input or Names.Shutter or Names.Diagnosis
        || ReferenceEquals(parameter, profile.Heartbeat);
}
