using Akka.Actor;
using Akka.Hosting;
using FleetControl.Actors;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.View;
using FleetControl.Domain.Text;

namespace FleetControl.Host.Serving;

/// <summary>Tells the <see cref="SystemdService"/> when one host's venue is ready, and whether it is alive.</summary>
internal sealed class SystemdHostReporter(SystemdService systemd, IServiceProvider services) : BackgroundService
{
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(5);

    private readonly FleetView _view = services.GetRequiredService<FleetView>();
    private readonly VenueSource _venue = services.GetRequiredService<VenueSource>();
    private readonly ActorRegistry _actors = services.GetRequiredService<ActorRegistry>();
    private readonly IHostApplicationLifetime _lifetime = services.GetRequiredService<IHostApplicationLifetime>();
    private readonly bool _isNode = services.GetService<NodeOptions>() is not null;

    public bool IsWaitingForCluster => _isNode && !_view.Recovered.IsCompleted;

    /// <summary>Asks the actor that every status passes through. It needs neither storage nor other nodes.</summary>
    public async Task<bool> AreActorsAliveAsync()
    {
        if (!_actors.TryGet<ViewUpdaterActor>(out var actor))
        {
            return false;
        }

        // Ask's own time-out is not relied on, as the actor system may be stuck.
        var asking = actor.Ask<ActorIdentity>(new Identify(null), AnswerTimeout).WaitAsync(AnswerTimeout);
        await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return asking.IsCompletedSuccessfully && (await asking).Subject is not null;
    }

    /// <summary>Not at the stop, so that the watchdog ends a host that hangs while it stops.</summary>
    public override void Dispose()
    {
        systemd.StopFollowing(this);
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var registration = _lifetime.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stoppingToken);

        systemd.Follow(this);
        systemd.ShowStatus(_isNode ? "Waiting for the majority of the cluster." : "Recovering the desired state.");
        await _view.Recovered.WaitAsync(stoppingToken);

        var venue = _venue.Current;
        systemd.ReportReady($"{venue.Name} is running with {Wording.Count(venue.Fleet.Devices.Length, "device")}.");
    }
}
