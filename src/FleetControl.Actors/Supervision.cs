using Akka.Actor;
using Akka.Pattern;
using FleetControl.Actors.Changes;

namespace FleetControl.Actors;

/// <summary>How persistent actors are restarted.</summary>
internal static class Supervision
{
    private const string ChildName = "actor";
    private const double BackoffJitter = 0.5;
    private const int UnlimitedRetries = -1;

    private static readonly TimeSpan MinBackoff = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan MaxBackoff = TimeSpan.FromSeconds(2);

    /// <summary>
    /// A persistent actor stops when its journal fails, so a crash is made a stop too, and both are restarted alike,
    /// for ever.
    /// </summary>
    /// <param name="replyWhileStopped">The answer to whoever asks while it is down.</param>
    public static Props WithBackoff(Props child, NotAccepted? replyWhileStopped = null)
    {
        var options = Backoff
            .OnStop(child, ChildName, MinBackoff, MaxBackoff, BackoffJitter, UnlimitedRetries)
            .WithSupervisorStrategy(new OneForOneStrategy(_ => Directive.Stop));
        if (replyWhileStopped is not null)
        {
            options = options.WithReplyWhileStopped(replyWhileStopped);
        }

        return BackoffSupervisor.Props(options);
    }
}
