using Akka.Configuration;
using Akka.Dispatch;

namespace FleetControl.Actors;

/// <summary>
/// Runs mailboxes on the thread pool, each on the queue of the thread that woke it. A reply thus goes from its line to
/// its device and on to the next command on one core, where the shared queue would put a fleet between each two steps.
/// </summary>
internal sealed class LocalQueueExecutor(string id) : ExecutorService(id)
{
    /// <summary>In HOCON.</summary>
    public static string Settings =>
        $"akka.actor.default-dispatcher.executor = \"{typeof(Configurator).AssemblyQualifiedName}\"";

    public override void Execute(IRunnable run) => ThreadPool.UnsafeQueueUserWorkItem(run, preferLocal: true);

    public override void Shutdown() { }

    /// <summary>Akka creates this by its name.</summary>
    internal sealed class Configurator(Config config, IDispatcherPrerequisites prerequisites)
        : ExecutorServiceConfigurator(config, prerequisites)
    {
        public override ExecutorService Produce(string id) => new LocalQueueExecutor(id);
    }
}
