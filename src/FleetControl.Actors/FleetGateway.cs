using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Akka.Actor;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Scenes;
using FleetControl.Actors.View;

namespace FleetControl.Actors;

/// <summary>The change was not accepted, for a reason that is not the user's input.</summary>
internal sealed class UnavailableException(string message) : Exception(message);

/// <summary>Who makes a change.</summary>
internal sealed record Caller(string Name);

/// <summary>How code outside the actor system talks to it.</summary>
internal sealed class FleetGateway(ActorSystem system, Switchboard switchboard, FleetView view)
{
    /// <summary>Bounds the ledger's mailbox under a flood of cues.</summary>
    public const int MostChangesWaiting = 256;

    private static readonly TimeSpan StorageTimeout = TimeSpan.FromSeconds(15);

    /// <summary>For each device of a daisy chain: a serial line reads two settings a second.</summary>
    private static readonly TimeSpan RefreshPatience = TimeSpan.FromSeconds(45);

    private int _waiting;

    /// <summary>No link is opened before this, so a server that fails to start has sent nothing.</summary>
    public void StartDevices(Fleet fleet) => switchboard.Devices.Tell(new RunFleet(fleet));

    /// <returns>The change's run, once the change is on disk.</returns>
    public async Task<Run> SubmitAsync(Proposal proposal, Caller by)
    {
        try
        {
            var answer = Interlocked.Increment(ref _waiting) <= MostChangesWaiting
                ? await switchboard.Ledger.Ask(new Submit(proposal, by.Name), StorageTimeout)
                : new NotAccepted($"{MostChangesWaiting} changes are already waiting to be stored, so this one was not made. Send them more slowly.");
            return answer is Run run ? view.Track(run) : throw new UnavailableException(((NotAccepted)answer).Reason);
        }
        catch (AskTimeoutException)
        {
            throw new UnavailableException("Storage does not answer, so the change is not confirmed. Check the server's disk and log, then send it again.");
        }
        finally
        {
            Interlocked.Decrement(ref _waiting);
        }
    }

    /// <summary>Has devices read everything anew. The status of one that has not finished in time is null.</summary>
    public Task<DeviceStatus?[]> RefreshAsync(IReadOnlyList<DeviceSpec> devices, bool isInsisted = false)
    {
        var patience = RefreshPatience * devices.CountBy(device => device.Link.Line).Select(line => line.Value).DefaultIfEmpty(1).Max();
        return Task.WhenAll(devices.Select(async device =>
        {
            try
            {
                return await switchboard.Devices.Ask<DeviceStatus?>(new Refresh(device.Id, isInsisted), patience);
            }
            catch (AskTimeoutException)
            {
                return null;
            }
        }));
    }

    /// <summary>One device's bytes from now on. A reader that falls behind loses the oldest.</summary>
    public async IAsyncEnumerable<Traced> TraceAsync(string device, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var traced = Channel.CreateBounded<Traced>(new BoundedChannelOptions(1024) { FullMode = BoundedChannelFullMode.DropOldest });
        var listener = system.ActorOf(Props.Create<TraceListener>(traced.Writer));
        switchboard.Devices.Tell(new Trace(device, listener));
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

    private sealed class TraceListener : ReceiveActor
    {
        public TraceListener(ChannelWriter<Traced> writer) => Receive<Traced>(traced => { writer.TryWrite(traced); });
    }
}
