using FleetControl.Domain.Venues;
using FleetControl.FaultSimulation.Runtime;
using FleetControl.FaultSimulation.Storage;

namespace FleetControl.FaultSimulation.World;

/// <summary>All that one seed acts on: the room, the disk, the wall clock and the server, if one is running.</summary>
internal sealed class Site : IDisposable
{
    /// <summary>How long after trouble the server may take to restart its actors and to catch up.</summary>
    private static readonly TimeSpan RecoveryTime = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(1);

    private Server? _stopping;
    private bool _hasRun;
    private TimeSpan _calmFrom;

    public Site(int seed, Venue venue)
    {
        Random = new Random(seed);
        Random.SeedSharedGenerators();
        Venue = venue;
        Loop = new EventLoop(Random);
        Story = new Story(Loop);
        Disk = new Disk(Random, Story);
        Room = new Room(Loop, Random, Story);
    }

    public Random Random { get; }

    public Venue Venue { get; }

    public EventLoop Loop { get; }

    public Story Story { get; }

    public Disk Disk { get; }

    public Room Room { get; }

    public Server? Server { get; private set; }

    public TimeSpan ClockError { get; private set; }

    public TimeSpan Now => Loop.Now;

    /// <summary>When a server last ended, storage last changed its ways, or the clock last jumped.</summary>
    public TimeSpan LastUpsetAt { get; private set; }

    /// <summary>A server is running, and has had healthy storage for long enough to have caught up.</summary>
    public bool IsCalm => Server is not null && Disk.Mode == DiskMode.Healthy && Now >= _calmFrom;

    public void StartServer()
    {
        if (Server is not null || _stopping is not null)
        {
            return;
        }

        Story.Tell("the server starts");
        Server = new Server(this, isFirst: !_hasRun);
        _hasRun = true;
        ExpectCalmIn(StopTime);
    }

    public void Crash()
    {
        if (Server is not { } server)
        {
            return;
        }

        Story.Tell(Tally.Crash, "the server crashes");
        Server = null;
        End(server);
    }

    public void StopCleanly()
    {
        if (Server is not { } server)
        {
            return;
        }

        Story.Tell(Tally.CleanStop, "the server is stopped");
        Server = null;
        _stopping = server;
        LastUpsetAt = Now;
        server.BeginCleanStop();
        Loop.After(StopTime, () => End(server));
    }

    public void SetDiskMode(DiskMode mode)
    {
        if (mode == Disk.Mode)
        {
            return;
        }

        Story.Tell($"storage: {mode}");
        Disk.Mode = mode;
        LastUpsetAt = Now;
        ExpectCalmIn(RecoveryTime);
    }

    public void JumpClock(TimeSpan jump)
    {
        Story.Tell(jump > TimeSpan.Zero ? Tally.ClockForward : Tally.ClockBack, $"the wall clock jumps by {jump}");
        ClockError += jump;
        LastUpsetAt = Now;
        Server?.Clock.Error = ClockError;
    }

    public void Dispose()
    {
        Server?.Clock.Stop();
        Disk.Dispose();
    }

    private void ExpectCalmIn(TimeSpan wait) => _calmFrom = Now + wait > _calmFrom ? Now + wait : _calmFrom;

    /// <summary>Nothing of this server runs again: no message, no timer and no write that was under way.</summary>
    private void End(Server server)
    {
        server.Clock.Stop();
        _stopping = null;
        LastUpsetAt = Now;
        Loop.DropReady();
        Disk.AbandonWrites();
        Room.Cables.ForEach(cable => cable.Reset());
    }
}
