using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.FaultSimulation.World;

namespace FleetControl.FaultSimulation.Checks;

/// <summary>Promises 1, 3 and 10: what the server shows, against what was asked and what devices said.</summary>
internal sealed class ScreenChecks(Site site, Wishes wishes, Witness witness)
{
    private const int SilencesToGiveUp = 3;

    /// <summary>A poll interval, a cooling lamp's silence, and the time-outs of a daisy chain.</summary>
    private static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(35);

    /// <summary>A status may lag by this much.</summary>
    private static readonly TimeSpan MaxLag = TimeSpan.FromSeconds(1);

    public void Check(Server server)
    {
        foreach (var device in site.Room.Devices)
        {
            var status = server.View[device.Id];
            CheckHealth(server, status);
            CheckUnreachable(server, status);
            foreach (var setting in Wire.SettingsOf(device))
            {
                CheckKept(server, status, setting);
                CheckApplied(server, status, setting);
            }
        }
    }

    private void CheckKept(Server server, DeviceStatus status, string setting)
    {
        if (!site.IsCalm || wishes.FindAcknowledged(status.Id, setting, site.Now - MaxLag) is not { } acknowledged)
        {
            return;
        }

        var shown = status.Desired.ValueOf(setting)?.Text;
        var isKept = wishes
            .InForce(status.Id, setting, site.Now - MaxLag)
            .Exists(wish => wish.MayBeUndone || wish.Value == shown);
        var promise = acknowledged.AskedAt < server.StartedAt ? Tally.Promise1SurvivesRestart : Tally.Promise1IsKept;
        site.Story.Check(promise, isKept, () =>
            $"{status.Id} {setting}={acknowledged.Value} was acknowledged, and '{shown}' is desired"
        );
    }

    private void CheckApplied(Server server, DeviceStatus status, string setting)
    {
        if (
            status.Settings.GetValueOrDefault(setting)?.State != SettingState.Applied
            || status.Desired.ValueOf(setting) is not { } value
        )
        {
            return;
        }

        var lastWrite = witness.Writes.FindLast(write => IsSettledWrite(write, status.Id, setting));
        var readAt = witness.LastReadOf(status.Id, setting, value.Text);
        var wasReadBack = readAt >= server.StartedAt && readAt >= (lastWrite?.At ?? TimeSpan.Zero);
        site.Story.Check(
            Tally.Promise3AppliedIsReadBack,
            wasReadBack || IsTakenOnTrust(status, setting, value.Text),
            () => $"{status.Id} {setting}={value} is shown as applied, and was not read back"
        );
    }

    /// <summary>A query that seems to hang the device is given up, and the screen says so.</summary>
    private bool IsTakenOnTrust(DeviceStatus status, string setting, string value)
    {
        var lastWrite = witness.Writes.FindLast(write => write.Device == status.Id && write.Setting == setting);
        return status.Settings[setting].Reason is not null
            && witness.CountUnansweredQueries(status.Id, setting) >= SilencesToGiveUp
            && lastWrite is { WasCarriedOut: true }
            && lastWrite.Value == value;
    }

    private bool IsSettledWrite(Write write, string device, string setting) =>
        write.WasCarriedOut && write.Device == device && write.Setting == setting && write.At < site.Now - MaxLag;

    private void CheckUnreachable(Server server, DeviceStatus status)
    {
        if (IsRecent(server, witness.LastAnswerOf(status.Id)))
        {
            return;
        }

        site.Story.Check(Tally.Promise3UnreachableIsNotOff, status["power"] is null, () =>
            $"{status.Id} does not answer, and its power is shown as {status["power"]}"
        );
    }

    private void CheckHealth(Server server, DeviceStatus status)
    {
        if (IsRecent(server, witness.LastGoodAnswerOf(status.Id)))
        {
            return;
        }

        var isGreen = server.View.HealthOf(status.Id) == HealthState.Ok;
        site.Story.Check(Tally.Promise10GreenIsEarned, !isGreen, () =>
            $"{status.Id} is shown as ok, and has lately given no good answer"
        );
    }

    private bool IsRecent(Server server, TimeSpan? moment) =>
        moment >= server.StartedAt && site.Now - moment <= MaxSilence;
}
