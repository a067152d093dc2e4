using FleetControl.Domain.Changes;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>Works out what is no longer known of a device's other values after one of them has changed.</summary>
internal readonly struct SideEffects(Profile profile, DesiredState desired, DateTimeOffset now)
{
    /// <summary>
    /// Known side effects make a setting unknown. Any write casts doubt on the rest of the unfinished work.
    /// </summary>
    public ObservedState ApplyWrite(ObservedState observed, Parameter written)
    {
        if (written.Name == Names.Input)
        {
            observed = observed.WithoutValue(Names.Signal).WithoutValue(Names.OutOfRange);
        }

        foreach (var other in profile.Settings)
        {
            if (other.Name != written.Name && other.Name != Names.Power)
            {
                observed = ApplyWriteTo(other, observed, written);
            }
        }

        return observed;
    }

    public ObservedState ApplyPowerChange(ObservedState observed, Value power) =>
        power == Value.On ? ApplyPowerOn(observed) : ForgetRefusedIn(power, observed);

    private ObservedState ApplyWriteTo(Parameter other, ObservedState observed, Parameter written)
    {
        var progress = observed.ProgressOf(other.Name);
        var isDisturbed =
            written.Disturbs.Contains(other.Name) && !observed.ObstaclesTo(other.Write!).Contains(written.Name);
        if (isDisturbed)
        {
            var restarted = progress with
            {
                IsSettled = false,
                MayWriteUnread = false,
                LastFailure = null,
                ReplayCause = ReplayCauses.DisturbedBy(written.Name),
            };
            return observed.WithoutValue(other.Name).WithProgress(other.Name, restarted);
        }

        var isUnfinished = !progress.IsSettled && desired.ValueOf(other.Name) is not null;
        return isUnfinished && observed.CanRead(other) ? observed.WithAgedReading(other.Name) : observed;
    }

    /// <summary>A device may come up with any settings, so each is read again and the work on it starts anew.</summary>
    private ObservedState ApplyPowerOn(ObservedState observed)
    {
        foreach (var parameter in profile.Parameters)
        {
            if (parameter.Name == Names.Power)
            {
                continue;
            }

            if (parameter.Write is not null)
            {
                observed = observed.WithoutValue(parameter.Name);
            }

            if (observed.Progress.TryGetValue(parameter.Name, out var progress))
            {
                observed = observed.WithProgress(
                    parameter.Name,
                    new SettingProgress { IsAwaited = progress.IsAwaited }
                );
            }
        }

        var unsupported = observed.FailedReads.Where(read => read.Value.Kind == RefusalKind.Unsupported).ToNameMap();
        return observed with { FailedReads = unsupported, UnknownSince = now, ReplayCause = ReplayCauses.PoweredOn };
    }

    /// <summary>Forgets the values that the device cannot be asked for in a power state other than on.</summary>
    private ObservedState ForgetRefusedIn(Value power, ObservedState observed)
    {
        foreach (var parameter in profile.Parameters)
        {
            if (parameter.Name == Names.Power)
            {
                continue;
            }

            var command = parameter.Read ?? parameter.Write!;
            if (command.Acceptability.IsRefusedWhen(Names.Power, power))
            {
                observed = observed.WithoutValue(parameter.Name);
            }
        }

        return observed;
    }
}
