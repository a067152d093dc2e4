using Akka.Actor;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Scenes;
using FleetControl.Actors.Storage;

namespace FleetControl.Actors.Clustering;

/// <summary>All that may pass between nodes. Two versions meet in a rolling upgrade, so these change only as stored types do.</summary>
internal sealed class ClusterSerializer(ExtendedActorSystem system) : ManifestSerializer(system, Types)
{
    public static Dictionary<string, Type> Types { get; } =
        new()
        {
            ["follow-venue.v1"] = typeof(FollowVenue),
            ["deliver.v1"] = typeof(Deliver),
            ["catch-up.v1"] = typeof(CatchUp),
            ["perform.v1"] = typeof(Perform),
            ["reveal.v1"] = typeof(Reveal),
            ["refresh.v1"] = typeof(Refresh),
            ["report.v1"] = typeof(Report),
            ["device-status.v1"] = typeof(DeviceStatus),
            ["trace.v1"] = typeof(Trace),
            ["traced.v1"] = typeof(Traced),
            ["ask-permit.v1"] = typeof(AskPermit),
            ["power-permit.v1"] = typeof(PowerPermit),
            ["return-permit.v1"] = typeof(ReturnPermit),
            ["submit.v1"] = typeof(Submit),
            ["find-run.v1"] = typeof(FindRun),
            ["run.v1"] = typeof(Run),
            ["already-accepted.v1"] = typeof(AlreadyAccepted),
            ["not-accepted.v1"] = typeof(NotAccepted),
            ["conflict.v1"] = typeof(Conflict),
            ["device-started.v1"] = typeof(DeviceStarted),
            ["device-stored.v1"] = typeof(DeviceStored),
            ["job-command.v1"] = typeof(JobCommand),
            ["job-status.v1"] = typeof(JobStatus),
            ["alert-command.v1"] = typeof(AlertCommand),
            ["alerts-changed.v1"] = typeof(AlertsChanged),
            ["venue-reloaded.v1"] = typeof(VenueReloaded),
            ["publish-again.v1"] = typeof(PublishAgain),
            ["bulletin.v1"] = typeof(Bulletin),
            ["greeting.v1"] = typeof(Greeting),
            ["vouched.v1"] = typeof(Vouched),
        };

    public override int Identifier => 7302;
}
