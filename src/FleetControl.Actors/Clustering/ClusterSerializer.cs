using Akka.Actor;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Persistence;
using FleetControl.Actors.Runs;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Verification;

namespace FleetControl.Actors.Clustering;

/// <summary>
/// Serializes all that may pass between nodes. Two versions meet in a rolling upgrade, so these types change only as
/// stored types do.
/// </summary>
internal sealed class ClusterSerializer(ExtendedActorSystem system) : ManifestSerializer(system, Types)
{
    public static Dictionary<string, Type> Types { get; } =
        new()
        {
            ["follow-venue.v1"] = typeof(ApplyVenue),
            ["deliver.v1"] = typeof(ApplyDesiredState),
            ["catch-up.v1"] = typeof(ApplyMissedChanges),
            ["accept-unit.v1"] = typeof(AcceptUnit),
            ["perform.v1"] = typeof(ExecuteAction),
            ["reveal.v1"] = typeof(ReleaseShutter),
            ["refresh.v1"] = typeof(RefreshDevice),
            ["send-query.v1"] = typeof(SendQuery),
            ["query-result.v1"] = typeof(QueryResult),
            ["report.v1"] = typeof(RepublishStatus),
            ["device-status.v1"] = typeof(DeviceStatus),
            ["trace.v1"] = typeof(SubscribeToTrace),
            ["traced.v1"] = typeof(TraceEntry),
            ["ask-permit.v1"] = typeof(RequestPermit),
            ["power-permit.v1"] = typeof(PowerPermit),
            ["return-permit.v1"] = typeof(ReturnPermit),
            ["submit.v1"] = typeof(SubmitChange),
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
            ["publish-again.v1"] = typeof(RepublishAll),
            ["bulletin.v1"] = typeof(ViewUpdateBatch),
            ["greeting.v1"] = typeof(LeaseHeartbeat),
            ["vouched.v1"] = typeof(LeaseHeartbeatAck),
            ["list-members.v1"] = typeof(ListMembers),
            ["member-list.v1"] = typeof(MemberList),
        };

    public override int Identifier => 7302;
}
