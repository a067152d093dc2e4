using FleetControl.Domain;
using FleetControl.FaultSimulation.World;

namespace FleetControl.FaultSimulation.Checks;

/// <summary>Promises 4, 6, 7 and 8, checked at each write as it reaches a device.</summary>
internal sealed class WriteChecks(Site site, Wishes wishes, Witness witness)
{
    /// <summary>A write that is already chosen may wait this long for a connection and a greeting.</summary>
    private static readonly TimeSpan MaxTimeUnderWay = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan MaxActionWait = TimeSpan.FromSeconds(60) + MaxTimeUnderWay;

    private readonly Dictionary<(string Device, string Setting), int> _newestWritten = [];
    private readonly HashSet<int> _usedActions = [];
    private Write? _lastPowerOn;
    private int _jobActions;

    private TimeSpan ChosenAfter => site.Now - MaxTimeUnderWay;

    public void Check(Write write)
    {
        if (wishes.All(write.Device, Wishes.Hold).Count > 0)
        {
            site.Story.Check(Tally.Promise7NotWhileHeld, !wishes.IsSurelyHeld(write.Device, ChosenAfter), () =>
                $"{write} while held"
            );
        }

        if (write.Value is null)
        {
            CheckAction(write);
            return;
        }

        if (write.Setting != Hall.JobSetting)
        {
            CheckSetting(write);
        }

        if (write is { Setting: "power", Value: "on", WasCarriedOut: true })
        {
            CheckCircuit(write);
        }
    }

    private void CheckSetting(Write write)
    {
        var wasAsked = wishes.All(write.Device, write.Setting).Exists(wish => Explains(wish, write));
        site.Story.Check(Tally.Promise7AskedFor, wasAsked, () => $"{write}, which nobody asked for");

        var key = (write.Device, write.Setting);
        var newestWritten = _newestWritten.GetValueOrDefault(key);
        var cause = wishes
            .InForce(write.Device, write.Setting, ChosenAfter)
            .Find(wish => wish.Order >= newestWritten && Explains(wish, write));
        site.Story.Check(Tally.Promise4NewestWins, cause is not null, () =>
            $"{write}, which a newer change has replaced"
        );
        _newestWritten[key] = cause?.Order ?? newestWritten;
    }

    /// <summary>An undo may put back what was asked for earlier, or what the device was found to have.</summary>
    private bool Explains(Wish wish, Write write)
    {
        if (wish.Value == write.Value)
        {
            return true;
        }

        return wish.MayBeUndone
            && (
                WasAskedBefore(wish, write.Value)
                || witness.LastReadOf(write.Device, write.Setting, write.Value!) is not null
            );
    }

    private bool WasAskedBefore(Wish wish, string? value) =>
        wishes.All(wish.Device, wish.Setting).Exists(earlier => earlier.Order < wish.Order && earlier.Value == value);

    private void CheckAction(Write write)
    {
        if (write.Setting == Hall.JobAction)
        {
            _jobActions++;
            site.Story.Check(Tally.Promise6AtMostOnce, _jobActions <= wishes.JobStarts, () =>
                $"{write} more often than its job started"
            );
            return;
        }

        var cause = wishes.All(write.Device, write.Setting).Find(IsStillToBeSent);
        site.Story.Check(Tally.Promise6AtMostOnce, cause is not null, () =>
            $"{write} again, too late, or after a restart"
        );
        _usedActions.Add(cause?.Order ?? 0);
    }

    private bool IsStillToBeSent(Wish action)
    {
        var isFromEarlierServer = action.AskedAt < site.Server?.StartedAt;
        var hasExpired = site.Now - action.AcknowledgedAt > MaxActionWait;
        return !_usedActions.Contains(action.Order) && !isFromEarlierServer && !hasExpired;
    }

    /// <summary>The limit counts devices. One that is told again after a hang-up strikes no second lamp.</summary>
    private void CheckCircuit(Write powerOn)
    {
        if (_lastPowerOn is { } last && last.Device != powerOn.Device)
        {
            var gap = powerOn.At - last.At;
            site.Story.Check(Tally.Promise8CircuitLimit, gap >= Hall.CircuitInterval, () =>
                $"{powerOn} only {gap} after {last.Device}"
            );
        }

        _lastPowerOn = powerOn;
    }
}
