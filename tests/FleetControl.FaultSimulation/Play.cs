using FleetControl.Domain.Venues;
using FleetControl.FaultSimulation.Checks;
using FleetControl.FaultSimulation.Runtime;
using FleetControl.FaultSimulation.World;

namespace FleetControl.FaultSimulation;

/// <summary>One seed: a minute in which people work and things break, and then the time to settle.</summary>
internal sealed class Play
{
    private const int MinEvents = 15;
    private const int MaxEvents = 40;
    private const int MaxPauseSeconds = 5;
    private const int MaxBurstMilliseconds = 60;

    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(1);

    private readonly Site _site;
    private readonly Operators _operators;
    private readonly Mishaps _mishaps;
    private readonly ScreenChecks _screen;
    private readonly DriftCheck _drift;
    private readonly EndCheck _end;

    private Play(Site site)
    {
        _site = site;
        var wishes = new Wishes(site.Loop);
        var witness = new Witness(site);
        var causes = new CauseCheck(site);
        _operators = new Operators(site, wishes);
        _mishaps = new Mishaps(site, wishes);
        _screen = new ScreenChecks(site, wishes, witness);
        _drift = new DriftCheck(site, wishes);
        _end = new EndCheck(site, wishes, witness);
        witness.Written += new WriteChecks(site, wishes, witness).Check;
        witness.Written += causes.OnWritten;
        site.Loop.InstantEnded += causes.OnInstantEnded;
        _operators.Acknowledged += new DelayCheck(site, wishes).OnAcknowledged;
    }

    public static async Task<Story> RunAsync(int seed, Venue venue)
    {
        using var site = new Site(seed, venue);
        try
        {
            await new Play(site).RunAsync();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            site.Story.Fail($"The simulation threw {failure}");
        }

        return site.Story;
    }

    private async Task RunAsync()
    {
        var random = _site.Random;
        var work = ListWork();
        var mishaps = DrawMishaps();
        _site.StartServer();
        Look();
        for (var left = random.Next(MinEvents, MaxEvents); left > 0 && _site.Story.Failure is null; left--)
        {
            var isBurst = random.OneIn(3);
            await _site.Loop.RunForAsync(
                isBurst ? random.Milliseconds(0, MaxBurstMilliseconds) : random.Seconds(0, MaxPauseSeconds)
            );
            if (_site.Server is { } server)
            {
                random.Pick(work)(server);
            }

            if (random.OneIn(2))
            {
                random.Pick(mishaps)();
            }
        }

        await _site.Loop.RunForAsync(random.Seconds(1, MaxPauseSeconds));
        if (_site.Story.Failure is null)
        {
            _mishaps.MendAll();
            await _end.CheckAsync();
        }
    }

    /// <summary>What is listed twice is twice as likely.</summary>
    private Action<Server>[] ListWork() =>
        [
            _operators.Recall,
            _operators.Recall,
            _operators.Recall,
            _operators.Set,
            _operators.Set,
            _operators.Set,
            _operators.Set,
            _operators.SetHealthyDevice,
            _operators.HoldOrRelease,
            _operators.Act,
            _operators.Act,
            _operators.Undo,
            _operators.RunJob,
        ];

    /// <summary>Each seed has only some kinds, so that a rare one is not always hidden by the others.</summary>
    private List<Action> DrawMishaps()
    {
        Action[] kinds =
        [
            _mishaps.BreakDevice,
            _mishaps.BreakDevice,
            _mishaps.CutPowerOfDevice,
            _mishaps.CutPowerOfSite,
            _mishaps.CutCable,
            _mishaps.LoseReplies,
            _mishaps.ResetConnection,
            _mishaps.BreakStorage,
            _mishaps.BreakStorage,
            _mishaps.JumpClock,
            _mishaps.CrashSoon,
            _mishaps.Restart,
            _operators.WorkPanel,
        ];
        return [_operators.WorkPanel, .. kinds.Where(_ => _site.Random.OneIn(2))];
    }

    private void Look()
    {
        _site.Loop.After(LookInterval, Look);
        _drift.Check();
        if (_site.Server is { } server && _site.Story.Failure is null)
        {
            _screen.Check(server);
        }
    }
}
