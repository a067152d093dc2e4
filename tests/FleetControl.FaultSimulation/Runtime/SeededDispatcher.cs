using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Dispatch;
using FleetControl.Domain.Runs;

namespace FleetControl.FaultSimulation.Runtime;

/// <summary>Hands the mailboxes of one actor system to the <see cref="EventLoop"/>.</summary>
internal sealed class DispatchSetup(EventLoop loop, VirtualClock clock) : Setup
{
    private readonly Dictionary<IRunnable, (long Rank, Action Run)> _mailboxes = new(
        ReferenceEqualityComparer.Instance
    );

    public void MarkReady(IRunnable mailbox)
    {
        if (clock.IsStopped)
        {
            return;
        }

        if (!_mailboxes.TryGetValue(mailbox, out var entry))
        {
            entry = (_mailboxes.Count, mailbox.Run);
            _mailboxes.Add(mailbox, entry);
        }

        loop.MarkReady(entry.Rank, entry.Run);
    }
}

/// <summary>Is named in Akka's settings, and makes a dispatcher that delivers one message at each step.</summary>
internal sealed class SeededDispatcherConfigurator : MessageDispatcherConfigurator
{
    private readonly SeededDispatcher _dispatcher;

    public SeededDispatcherConfigurator(Config config, IDispatcherPrerequisites prerequisites)
        : base(config, prerequisites)
    {
        _dispatcher = new SeededDispatcher(this, prerequisites.Settings.Setup.Get<DispatchSetup>().Value);
    }

    public override MessageDispatcher Dispatcher() => _dispatcher;

    /// <summary>Has no thread of its own.</summary>
    private sealed class SeededDispatcher : MessageDispatcher
    {
        private readonly DispatchSetup _setup;

        public SeededDispatcher(MessageDispatcherConfigurator configurator, DispatchSetup setup)
            : base(configurator)
        {
            _setup = setup;
            Id = configurator.Config.GetString("id");
            Throughput = 1;
        }

        protected override void ExecuteTask(IRunnable run) => _setup.MarkReady(run);

        protected override void Shutdown() { }
    }
}
