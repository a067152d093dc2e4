using FleetControl.FaultSimulation.Checks;
using FleetControl.FaultSimulation.Runtime;
using FleetControl.FaultSimulation.Storage;
using FleetControl.Simulator;

namespace FleetControl.FaultSimulation.World;

/// <summary>Breaks devices, cables, storage, the clock and the server, and mends each after a while.</summary>
internal sealed class Mishaps(Site site, Wishes wishes)
{
    private const int MaxShortSeconds = 12;
    private const int MinLongSeconds = 36;
    private const int MaxLongSeconds = 50;
    private const int LongOneIn = 4;
    private const int MaxStepsBeforeCrash = 60;
    private const int MaxDownSeconds = 6;

    private static readonly int[] JumpSeconds = [3, 20, 90, 3600];

    private static readonly Fault[] DeviceFaults =
    [
        Fault.Silent,
        Fault.Slow,
        Fault.LateReply,
        Fault.Garbage,
        Fault.HangsUp,
        Fault.Resets,
        Fault.HalfOpen,
        Fault.Unasked,
        Fault.JoinedReplies,
        Fault.Failure,
        Fault.NoSignal,
        Fault.PortBusy,
        Fault.Echo,
    ];

    private readonly List<Action> _cures = [];

    private Random Random => site.Random;

    public void BreakDevice()
    {
        var device = Random.Pick(site.Room.Targets);
        var fault = Random.Pick(Array.FindAll(DeviceFaults, device.SupportsFault));
        site.Story.Tell(Tally.DeviceFault, $"{device.Id} has the fault {fault}");
        device.InjectFault(fault, Random.Seconds(0, MaxDownSeconds));
        MendLater(DrawDuration(), $"{device.Id} is rid of {fault}", () => device.ClearFault(fault));
    }

    public void CutPowerOfDevice()
    {
        var device = Random.Pick(site.Room.Targets);
        site.Story.Tell(Tally.DevicePowerCut, $"{device.Id} loses power");

        // A server that misses the cut finds only that the device was switched off.
        wishes.NoteTouch(device.Id, "power");
        CutPower(device, DrawDuration());
    }

    public void CutPowerOfSite()
    {
        site.Story.Tell(Tally.SitePowerCut, "the site loses power");
        site.Crash();
        var duration = Random.Seconds(1, MaxShortSeconds);
        site.Room.Targets.ForEach(device => CutPower(device, duration));
        site.Loop.After(Random.Seconds(1, MaxShortSeconds), site.StartServer);
    }

    public void CutCable()
    {
        var id = Random.Pick(site.Room.Targets).Id;
        var cable = site.Room.CableOf(id);
        site.Story.Tell(Tally.CableCut, $"the cable of {id} is cut");
        cable.IsCut = true;
        MendLater(DrawDuration(), $"the cable of {id} is whole", () => cable.IsCut = false);
    }

    public void LoseReplies()
    {
        var id = Random.Pick(site.Room.Targets).Id;
        var cable = site.Room.CableOf(id);
        site.Story.Tell($"the cable of {id} loses replies");
        cable.IsLossy = true;
        MendLater(DrawDuration(), $"the cable of {id} loses no more", () => cable.IsLossy = false);
    }

    public void ResetConnection()
    {
        var id = Random.Pick(site.Room.Targets).Id;
        site.Story.Tell(Tally.ConnectionReset, $"the connection to {id} is reset");
        site.Room.CableOf(id).Reset();
    }

    public void BreakStorage()
    {
        site.SetDiskMode(Random.Pick([DiskMode.Down, DiskMode.Slow, DiskMode.LosesAnswers]));
        MendLater(DrawDuration(), "storage is mended", () => site.SetDiskMode(DiskMode.Healthy));
    }

    public void JumpClock()
    {
        var jump = TimeSpan.FromSeconds(Random.Pick(JumpSeconds));
        site.JumpClock(Random.OneIn(2) ? jump : -jump);
    }

    /// <summary>Counted in steps, so that it falls between the messages of whatever has just begun.</summary>
    public void CrashSoon() => site.Loop.AfterSteps(Random.Next(MaxStepsBeforeCrash), () =>
        {
            site.Crash();
            site.Loop.After(Random.Seconds(0, MaxDownSeconds), site.StartServer);
        });

    public void Restart()
    {
        site.StopCleanly();
        site.Loop.After(Random.Seconds(2, MaxDownSeconds), site.StartServer);
    }

    public void MendAll() => _cures.ToList().ForEach(cure => cure());

    private TimeSpan DrawDuration() =>
        Random.OneIn(LongOneIn) ? Random.Seconds(MinLongSeconds, MaxLongSeconds) : Random.Seconds(0, MaxShortSeconds);

    private void CutPower(SimulatedDevice device, TimeSpan duration)
    {
        device.InjectFault(Fault.PowerCut);
        MendLater(duration, $"{device.Id} has power", () => device.ClearFault(Fault.PowerCut));
    }

    private void MendLater(TimeSpan duration, string line, Action mend)
    {
        _cures.Add(Cure);
        site.Loop.After(duration, Cure);

        void Cure()
        {
            if (_cures.Remove(Cure))
            {
                site.Story.Tell(line);
                mend();
            }
        }
    }
}
