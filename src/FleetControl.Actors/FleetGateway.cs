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
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Verification;
using FleetControl.Storage;

namespace FleetControl.Actors;

/// <summary>How code outside the actor system talks to it.</summary>
internal sealed class FleetGateway(
    ActorSystem system,
    ActorAddresses addresses,
    FleetView view,
    RunArchive archive,
    Lease lease,
    SteadyClock clock
)
{
    /// <summary>Bounds the ledger's mailbox under a flood of cues.</summary>
    private const int MaxWaitingRequests = 256;

    private const int MaxBufferedTraceEntries = 1024;

    private static readonly TimeSpan StorageTimeout = TimeSpan.FromSeconds(15);

    /// <summary>For each device of a daisy chain: a serial line reads two settings a second.</summary>
    private static readonly TimeSpan RefreshTimeoutPerDevice = TimeSpan.FromSeconds(45);

    /// <summary>The longest that a query waits for its turn, and then its exchange.</summary>
    private static readonly TimeSpan QueryTimeout = QueryGate.MaxWait + RefreshTimeoutPerDevice;

    private readonly OrderedRequestRetrier _changes = new(addresses);

    /// <summary>A queue of their own, so that no viewer can delay a cue.</summary>
    private readonly OrderedRequestRetrier _lookups = new(addresses);
    private int _waitingRequests;

    /// <summary>
    /// Starts and stops devices to match the venue. No link is opened before this, so a server that fails to start
    /// has sent nothing.
    /// </summary>
    public void ApplyVenue()
    {
        addresses.Devices.Tell(new ApplyVenue());
        addresses.VenueSupervisor.Tell(new VenueReloaded());
    }

    /// <returns>The change's run, once the change is on disk.</returns>
    public Task<Run> SubmitAsync(ChangeRequest request, Caller by) =>
        AskForRunAsync(new SubmitChange(request, WithIdempotencyKey(by)));

    /// <summary>A change's run, even one that a restart has not yet brought back into the view.</summary>
    public Task<Run> FindRunAsync(string id) => AskForRunAsync(new FindRun(id));

    /// <summary>A run that another node has acknowledged, and that has not yet reached this node's view.</summary>
    public async Task<Run?> FindRunOnOtherNodeAsync(string id)
    {
        if (!lease.IsClustered)
        {
            return null;
        }

        var reply = await _lookups.AskAsync<Run>(new FindRun(id));
        reply.ThrowIfRefused();
        if (reply.Result is { } openRun)
        {
            return view.Track(openRun);
        }

        return view.FindRun(id) ?? await archive.FindAsync(id);
    }

    /// <summary>Sends a command that starts or cancels a job's run.</summary>
    public Task<Run> SendJobRunCommandAsync(JobCommand command) =>
        AskForRunAsync(command with { By = WithIdempotencyKey(command.By) });

    /// <summary>Sends a command that changes a job's schedule.</summary>
    public async Task<JobStatus> SendJobScheduleCommandAsync(JobCommand command)
    {
        var reply = await AskAsync<JobStatus>(command);
        return reply.GetResult();
    }

    /// <summary>Sends a command that acknowledges or silences alerts.</summary>
    public async Task<AlertsChanged> SendAlertCommandAsync(AlertCommand command)
    {
        var reply = await AskAsync<AlertsChanged>(command);
        return reply.GetResult();
    }

    /// <summary>Has devices read their settings anew. The status of one that does not finish in time is null.</summary>
    /// <param name="names">What each device is to read. Everything, if this is null.</param>
    /// <param name="retriesPassword">Even try a password that was refused.</param>
    public Task<DeviceStatus?[]> RefreshAsync(
        IReadOnlyList<DeviceSpec> devices,
        Func<DeviceSpec, ImmutableArray<string>>? names = null,
        bool retriesPassword = false
    )
    {
        var devicesPerLine = devices.CountBy(device => device.Link.Line).Select(line => line.Value);
        var longestChain = devicesPerLine.DefaultIfEmpty(1).Max();
        var timeout = RefreshTimeoutPerDevice * longestChain;
        return Task.WhenAll(devices.Select(RefreshOneAsync));

        async Task<DeviceStatus?> RefreshOneAsync(DeviceSpec device)
        {
            var refresh = new RefreshDevice(device.Id, names?.Invoke(device) ?? [], RetriesPassword: retriesPassword);
            try
            {
                return await AskWithinAsync<DeviceStatus?>(addresses.Devices, refresh, timeout);
            }
            catch (AskTimeoutException)
            {
                return null;
            }
        }
    }

    /// <summary>Has a device send one query of a verification, on whichever node it runs.</summary>
    public async Task<QueryResult> SendQueryAsync(string device, string name, CancellationToken cancellation)
    {
        try
        {
            return await addresses.Devices.Ask<QueryResult>(new SendQuery(device, name), QueryTimeout, cancellation);
        }
        catch (AskTimeoutException)
        {
            var cause = lease.IsClustered
                ? "its node does not answer, or has an older FleetControl; see 'fleetctl nodes'"
                : "the server could not ask it in time, as after an edit of its row; verify it again";
            return QueryResult.Stopped(name, cause);
        }
    }

    /// <summary>One device's bytes from now on. A reader that falls behind loses the oldest.</summary>
    public async IAsyncEnumerable<TraceEntry> TraceAsync(
        string device,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var entries = Channel.CreateBounded<TraceEntry>(
            new BoundedChannelOptions(MaxBufferedTraceEntries) { FullMode = BoundedChannelFullMode.DropOldest }
        );
        var subscribe = new SubscribeToTrace(device);
        var listener = system.ActorOf(Props.Create<TraceListener>(subscribe, addresses.Devices, entries.Writer));
        addresses.Devices.Tell(subscribe, listener);
        try
        {
            await foreach (var entry in entries.Reader.ReadAllAsync(cancellation))
            {
                yield return entry;
            }
        }
        finally
        {
            system.Stop(listener);
        }
    }

    /// <summary>Keeps the time-out on the injected clock, which Akka's own does not.</summary>
    private async Task<TAnswer> AskWithinAsync<TAnswer>(IActorRef actor, object request, TimeSpan timeout)
    {
        using var deadline = new CancellationTokenSource(timeout, clock);
        try
        {
            return await actor.Ask<TAnswer>(request, Timeout.InfiniteTimeSpan, deadline.Token);
        }
        catch (OperationCanceledException)
        {
            throw new AskTimeoutException($"No answer within {timeout}.");
        }
    }

    /// <summary>In a cluster a request may be sent more than once, and must count once.</summary>
    private Caller WithIdempotencyKey(Caller by)
    {
        if (!lease.IsClustered || by.Key is not null)
        {
            return by;
        }

        return by with
        {
            Key = $"node/{Guid.NewGuid():N}",
        };
    }

    private async Task<Run> AskForRunAsync(object request)
    {
        var reply = await AskAsync<Run>(request);
        if (reply.AlreadyAccepted is not { } first)
        {
            return view.Track(reply.GetResult());
        }

        // A repeated request whose run has left the archive is still not made again.
        var archived = await archive.FindAsync(first.RunId);
        return archived ?? new Run(first.RunId, "no longer on record", "", default, RunState.Superseded, []);
    }

    /// <exception cref="UnavailableException">Too many requests are waiting, or storage does not answer.</exception>
    private async Task<VenueReply<TResult>> AskAsync<TResult>(object request)
        where TResult : class
    {
        var waiting = Interlocked.Increment(ref _waitingRequests);
        try
        {
            if (waiting > MaxWaitingRequests)
            {
                throw new UnavailableException(
                    $"{MaxWaitingRequests} changes are already waiting to be stored, so this one was not made. "
                        + "Send them more slowly."
                );
            }

            if (lease.IsClustered)
            {
                return await _changes.AskAsync<TResult>(request);
            }

            var answer = await AskWithinAsync<object>(addresses.VenueSupervisor, request, StorageTimeout);
            return new VenueReply<TResult>(answer);
        }
        catch (AskTimeoutException)
        {
            throw new UnavailableException(
                "Storage does not answer, so the change is not confirmed. "
                    + "Check the server's disk and log, then send it again."
            );
        }
        finally
        {
            Interlocked.Decrement(ref _waitingRequests);
        }
    }
}
