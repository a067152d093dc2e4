using Akka.Actor;
using FleetControl.Actors.Changes;

namespace FleetControl.Actors.Clustering;

/// <summary>
/// Asks a <see cref="VenueSupervisor"/> that may be on its way to another node, where what was sent to the old one is
/// lost. One request at a time, so that a cue which had to be sent again cannot land after the cue that followed it.
/// </summary>
internal sealed class OrderedRequestRetrier(ActorAddresses addresses)
{
    /// <summary>Longer than it takes to replace a lost node.</summary>
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(25);
    private static readonly TimeSpan ResendInterval = TimeSpan.FromSeconds(1);

    private static readonly NotAccepted TimedOut = new(
        "The cluster or its database does not answer, so the change is not confirmed. "
            + "Check 'fleetctl nodes' and the log, then send it again."
    );

    private readonly SemaphoreSlim _oneAtATime = new(1);

    /// <param name="request">It must do no harm when it arrives twice.</param>
    public async Task<VenueReply<TResult>> AskAsync<TResult>(object request)
        where TResult : class
    {
        using var timeout = new CancellationTokenSource(RequestTimeout);
        try
        {
            await _oneAtATime.WaitAsync(timeout.Token);
            try
            {
                return await SendUntilAnsweredAsync<TResult>(request, timeout.Token);
            }
            finally
            {
                _oneAtATime.Release();

                // Ends the attempts that are still unanswered.
                await timeout.CancelAsync();
            }
        }
        catch (OperationCanceledException)
        {
            return new VenueReply<TResult>(TimedOut);
        }
    }

    /// <summary>Earlier attempts stay open, as an answer that is only slow is as good as any.</summary>
    private async Task<VenueReply<TResult>> SendUntilAnsweredAsync<TResult>(
        object request,
        CancellationToken cancellation
    )
        where TResult : class
    {
        var attempts = new List<Task<object>>();
        while (true)
        {
            attempts.Add(addresses.VenueSupervisor.Ask(request, cancellation));
            var resendDue = Task.Delay(ResendInterval, cancellation);
            var reply = await WaitForFinalReplyAsync<TResult>(attempts, resendDue);
            if (reply is not null)
            {
                return reply;
            }

            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Removes the attempts that are answered, and passes over refusals that are only transient.</summary>
    /// <returns>Null if it is time to send again.</returns>
    private static async Task<VenueReply<TResult>?> WaitForFinalReplyAsync<TResult>(
        List<Task<object>> attempts,
        Task resendDue
    )
        where TResult : class
    {
        while (true)
        {
            var finished = await Task.WhenAny([.. attempts, resendDue]);
            if (finished is not Task<object> attempt)
            {
                return null;
            }

            attempts.Remove(attempt);
            var reply = new VenueReply<TResult>(await attempt);
            if (!reply.IsTransientRefusal)
            {
                return reply;
            }
        }
    }
}
