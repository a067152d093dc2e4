using Akka.Actor;
using Akka.Pattern;

namespace FleetControl.Actors;

internal static class Supervision
{
    /// <summary>A persistent actor stops when its journal fails, so a crash is made a stop too, and both are restarted alike, for ever.</summary>
    /// <param name="meanwhile">The answer to whoever asks while it is down.</param>
    public static Props WithBackoff(Props child, object? meanwhile = null)
    {
        var options = Backoff
            .OnStop(
                child,
                "actor",
                TimeSpan.FromMilliseconds(200),
                TimeSpan.FromSeconds(2),
                randomFactor: 0.5,
                maxNrOfRetries: -1
            )
            .WithSupervisorStrategy(new OneForOneStrategy(_ => Directive.Stop));
        return BackoffSupervisor.Props(meanwhile is null ? options : options.WithReplyWhileStopped(meanwhile));
    }
}
