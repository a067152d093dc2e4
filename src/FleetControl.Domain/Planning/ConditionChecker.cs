using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>
/// Finds the conditions of an operation that need reading. A condition is a setting or reading whose value decides
/// whether the device accepts the operation, such as the shutter or the signal.
/// </summary>
internal readonly struct ConditionChecker(Profile profile, ObservedState observed)
{
    /// <summary>As the earliest time of a reading: one of any age will do.</summary>
    private static readonly DateTimeOffset AnyTime = DateTimeOffset.MinValue;

    /// <summary>The first condition to read before the operation is sent, if any.</summary>
    public string? FindToReadBefore(SettingOperation operation)
    {
        foreach (var condition in operation.Command.Acceptability.DependsOn)
        {
            if (condition == operation.Name)
            {
                continue;
            }

            // Power is polled often and every command depends on it: asking again first would only slow a blackout.
            var needsFreshReading = operation.IsWrite && condition != Names.Power;
            var since = needsFreshReading ? observed.ProgressOf(operation.Name).ConditionsSince : AnyTime;
            if (NeedsReading(condition, since))
            {
                return condition;
            }
        }

        return null;
    }

    /// <summary>After the first "not now" to a write: the next condition to read to find out why, if any.</summary>
    public string? FindToReadAfterRefusal(SettingOperation operation)
    {
        var progress = observed.ProgressOf(operation.Name);
        var wasRefusedOnce = progress.LastFailure is { MayPass: true, Count: 1 };
        if (!wasRefusedOnce || observed.IsPowerChanging)
        {
            return null;
        }

        foreach (var condition in operation.Setting.Write!.Acceptability.DependsOn)
        {
            if (NeedsReading(condition, progress.ConditionsSince))
            {
                return condition;
            }
        }

        if (NeedsReading(Names.Diagnosis, progress.ConditionsSince))
        {
            return Names.Diagnosis;
        }

        // The reason for a refusal may name the input, even where the command does not depend on it.
        return NeedsReading(Names.Input, AnyTime) ? Names.Input : null;
    }

    /// <summary>It can be asked for, has not just been written, and has not been asked for since a moment.</summary>
    private bool NeedsReading(string name, DateTimeOffset since)
    {
        if (profile.Find(name) is not { } parameter || !observed.CanRead(parameter))
        {
            return false;
        }

        if (observed.Acknowledged.ContainsKey(name))
        {
            return false;
        }

        if (observed.Readings.TryGetValue(name, out var reading) && reading.At >= since)
        {
            return false;
        }

        var hasFailedSince = observed.FailedReads.TryGetValue(name, out var failure) && failure.At >= since;
        return !hasFailedSince;
    }
}
