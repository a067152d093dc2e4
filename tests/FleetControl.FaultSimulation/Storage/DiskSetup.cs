using Akka.Actor;
using Akka.Actor.Setup;
using FleetControl.Actors.Persistence;
using FleetControl.FaultSimulation.Runtime;

namespace FleetControl.FaultSimulation.Storage;

/// <summary>Gives the journal plugins of one server the <see cref="Disk"/>.</summary>
internal sealed class DiskSetup(Disk disk, VirtualClock clock, Story story) : Setup
{
    public Story Story => story;

    public static DiskSetup Of(ActorSystem system) => system.Settings.Setup.Get<DiskSetup>().Value;

    public static StoredRow ToRow(StoredSerializer serializer, long sequenceNr, object stored) =>
        new(sequenceNr, serializer.Manifest(stored), serializer.ToBinary(stored));

    public async Task<StoredJournal> ReadAsync(string persistenceId)
    {
        await disk.ReachAsync(clock);
        return disk.JournalOf(persistenceId);
    }

    public Task WriteAsync(string persistenceId, Action<StoredJournal> write) =>
        disk.WriteAsync(clock, () => write(disk.JournalOf(persistenceId)));
}
