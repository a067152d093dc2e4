using Akka.Actor;
using FleetControl.Actors.Changes;

namespace FleetControl.Actors.Clustering;

/// <summary>
/// Asks a head office that may be on its way to another node, where what was sent to the old one is lost. One request
/// at a time, so that a cue which had to be sent again cannot land after the cue that followed it.
/// </summary>
internal sealed class OrderedRequestRetrier(ActorAddresses switchboard)
{
    /// <summary>Longer than it takes to replace a lost node.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(25);
    private static readonly TimeSpan ResendAfter = TimeSpan.FromSeconds(1);

    private readonly SemaphoreSlim _turn = new(1);

    /// <param name="request">It must do no harm when it arrives twice.</param>
    public async Task<object> AskAsync(object request)
    {
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            await _turn.WaitAsync(patience.Token);
            try
            {
                return await RepeatAsync(request, patience.Token);
            }
            finally
            {
                _turn.Release();
                await patience.CancelAsync();
            }
        }
        catch (OperationCanceledException)
        {
            return new NotAccepted(
                "The cluster or its database does not answer, so the change is not confirmed. Check 'fleetctl nodes' and the log, then send it again."
            );
        }
    }

    private async Task<object> RepeatAsync(object request, CancellationToken cancellation)
    {
        for (var attempts = new List<Task<object>>(); ; cancellation.ThrowIfCancellationRequested())
        {
            attempts.Add(switchboard.VenueSupervisor.Ask(request, cancellation));
            var due = Task.Delay(ResendAfter, cancellation);
            while (await Task.WhenAny([.. attempts, due]) is Task<object> attempt)
            {
                attempts.Remove(attempt);
                if (await attempt is var answer and not NotAccepted { IsPassing: true })
                {
                    return answer;
                }
            }
        }
    }
}
