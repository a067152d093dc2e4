using Akka.Actor;

namespace FleetControl.Actors.Persistence;

/// <summary>Serializes all that may go into the journal.</summary>
internal sealed class StoredSerializer(ExtendedActorSystem system) : ManifestSerializer(system, Types)
{
    private static readonly Dictionary<string, Type> Types = new()
    {
        ["change-accepted.v1"] = typeof(ChangeAccepted),
        ["ledger.v1"] = typeof(LedgerSnapshot),
        ["intent-stored.v1"] = typeof(DesiredStateStored),
        ["agenda-moved.v1"] = typeof(SchedulerTransitionStored),
        ["agenda.v1"] = typeof(SchedulerSnapshot),
        ["alerts-moved.v1"] = typeof(AlertTransitionStored),
        ["alert-book.v1"] = typeof(AlertStateSnapshot),
    };

    public override int Identifier => 7301;
}
