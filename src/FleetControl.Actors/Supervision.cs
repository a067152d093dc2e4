using Akka.Actor;
using Akka.Pattern;

namespace FleetControl.Actors;

internal static class Supervision
{
    /// <summary>A persistent actor stops when its journal fails, so a crash is made a stop too, and both are restarted alike, for ever.</summary>
    public static Props WithBackoff(Props child) => BackoffSupervisor.Props(
        Backoff.OnStop(child, "actor", TimeSpan.FromMilliseconds(200), TimeSpan.FromSeconds(3), randomFactor: 0.5, maxNrOfRetries: -1)
            .WithSupervisorStrategy(new OneForOneStrategy(_ => Directive.Stop)));
}
