using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Akka.Actor;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Runs;
using FleetControl.Actors.View;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Storage;

namespace FleetControl.Actors;

/// <summary>How code outside the actor system talks to it.</summary>
internal sealed class FleetGateway(
    ActorSystem system,
    ActorAddresses switchboard,
    FleetView view,
    RunArchive archive,
    Lease lease
)
{
    /// <summary>Bounds the ledger's mailbox under a flood of cues.</summary>
    public const int MostChangesWaiting = 256;

    private static readonly TimeSpan StorageTimeout = TimeSpan.FromSeconds(15);

    /// <summary>For each device of a daisy chain: a serial line reads two settings a second.</summary>
    private static readonly TimeSpan RefreshPatience = TimeSpan.FromSeconds(45);

    private readonly OrderedRequestRetrier _changes = new(switchboard);

    /// <summary>A queue of their own, so that no viewer can delay a cue.</summary>
    private readonly OrderedRequestRetrier _lookups = new(switchboard);
    private int _waiting;

    /// <summary>Starts and stops devices to match the venue. No link is opened before this, so a server that fails to start has sent nothing.</summary>
    public void ApplyVenue()
    {
        switchboard.Devices.Tell(new ApplyVenue());
        switchboard.VenueSupervisor.Tell(new VenueReloaded());
    }

    /// <returns>The change's run, once the change is on disk.</returns>
    public Task<Run> SubmitAsync(ChangeRequest proposal, Caller by) =>
        AskForRunAsync(new SubmitChange(proposal, Keyed(by)));

    /// <summary>A change's run, even one that a restart has not yet brought back into the view.</summary>
    public Task<Run> FindRunAsync(string id) => AskForRunAsync(new FindRun(id));

    /// <summary>A run that another node has acknowledged, and of which no word has come yet.</summary>
    public async Task<Run?> FindUnheardRunAsync(string id) =>
        !lease.IsOfCluster ? null
        : Accepted(await _lookups.AskAsync(new FindRun(id))) is Run run ? view.Track(run)
        : view.FindRun(id) ?? await archive.FindAsync(id);

    public Task<Run> RunOfAsync(JobCommand command) => AskForRunAsync(command with { By = Keyed(command.By) });

    public async Task<JobStatus> StatusOfAsync(JobCommand command) => (JobStatus)await AskAsync(command);

    public async Task<AlertsChanged> AlertsOfAsync(AlertCommand command) => (AlertsChanged)await AskAsync(command);

    /// <summary>Has devices read everything anew. The status of one that has not finished in time is null.</summary>
    public Task<DeviceStatus?[]> RefreshAsync(
        IReadOnlyList<DeviceSpec> devices,
        Func<DeviceSpec, ImmutableArray<string>>? names = null,
        bool isInsisted = false
    )
    {
        var patience =
            RefreshPatience
            * devices.CountBy(device => device.Link.Line).Select(line => line.Value).DefaultIfEmpty(1).Max();
        return Task.WhenAll(
            devices.Select(async device =>
            {
                try
                {
                    return await switchboard.Devices.Ask<DeviceStatus?>(
                        new RefreshDevice(device.Id, names?.Invoke(device) ?? [], isInsisted),
                        patience
                    );
                }
                catch (AskTimeoutException)
                {
                    return null;
                }
            })
        );
    }

    /// <summary>One device's bytes from now on. A reader that falls behind loses the oldest.</summary>
    public async IAsyncEnumerable<TraceEntry> TraceAsync(
        string device,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var traced = Channel.CreateBounded<TraceEntry>(
            new BoundedChannelOptions(1024) { FullMode = BoundedChannelFullMode.DropOldest }
        );
        var listener = system.ActorOf(
            Props.Create<TraceListener>(new SubscribeToTrace(device), switchboard.Devices, traced.Writer)
        );
        switchboard.Devices.Tell(new SubscribeToTrace(device), listener);
        try
        {
            await foreach (var bytes in traced.Reader.ReadAllAsync(cancellation))
            {
                yield return bytes;
            }
        }
        finally
        {
            system.Stop(listener);
        }
    }

    private static object Accepted(object answer) =>
        answer switch
        {
            NotAccepted refusal => throw new UnavailableException(refusal.Reason),
            Conflict conflict => throw new ConflictException(conflict.Reason),
            _ => answer,
        };

    /// <summary>In a cluster a request may be sent more than once, and must count once.</summary>
    private Caller Keyed(Caller by) =>
        lease.IsOfCluster && by.Key is null ? by with { Key = $"node/{Guid.NewGuid():N}" } : by;

    private async Task<object> AskAsync(object request)
    {
        try
        {
            return Interlocked.Increment(ref _waiting) <= MostChangesWaiting
                ? Accepted(
                    await (
                        lease.IsOfCluster
                            ? _changes.AskAsync(request)
                            : switchboard.VenueSupervisor.Ask(request, StorageTimeout)
                    )
                )
                : throw new UnavailableException(
                    $"{MostChangesWaiting} changes are already waiting to be stored, so this one was not made. Send them more slowly."
                );
        }
        catch (AskTimeoutException)
        {
            throw new UnavailableException(
                "Storage does not answer, so the change is not confirmed. Check the server's disk and log, then send it again."
            );
        }
        finally
        {
            Interlocked.Decrement(ref _waiting);
        }
    }

    /// <summary>A repeated request whose run has left the archive is still not made again.</summary>
    private async Task<Run> AskForRunAsync(object request) =>
        await AskAsync(request) switch
        {
            AlreadyAccepted first => await archive.FindAsync(first.RunId)
                ?? new Run(first.RunId, "no longer on record", "", default, RunState.Superseded, []),
            var run => view.Track((Run)run),
        };
}
