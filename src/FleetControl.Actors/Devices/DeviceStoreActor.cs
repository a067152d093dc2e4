using Akka.Actor;
using Akka.Persistence;
using FleetControl.Actors.Persistence;

namespace FleetControl.Actors.Devices;

/// <summary>
/// Reads and writes the journal for its parent, a <see cref="DeviceActor"/>. Akka stops a persistent actor whose
/// journal fails. That is this one, so the device is still driven while storage is away.
/// </summary>
internal sealed class DeviceStoreActor : UntypedPersistentActor
{
    private readonly bool _isReplacement;
    private DesiredStateStored? _recovered;

    /// <param name="isReplacement">The device is running, and only needs to write again.</param>
    public DeviceStoreActor(string storageKey, bool isReplacement)
    {
        _isReplacement = isReplacement;
        PersistenceId = $"device/{storageKey}";
        JournalPluginId = DeviceJournal.PluginId;
    }

    public override string PersistenceId { get; }

    /// <summary>Looking for a snapshot is most of the cost of a start, and there never is one.</summary>
    public override Recovery Recovery { get; } = new(SnapshotSelectionCriteria.None);

    protected override void OnRecover(object message)
    {
        switch (message)
        {
            case DesiredStateStored stored:
                _recovered = stored;
                break;
            case RecoveryCompleted:
                OnRecoveryCompleted();
                break;
        }
    }

    protected override void OnCommand(object message)
    {
        if (message is DesiredStateStored state)
        {
            PersistAsync(state, OnStored);
        }
    }

    /// <summary>An outage is reported by the health check, and not by every device at every attempt.</summary>
    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) { }

    protected override void OnRecoveryFailure(Exception reason, object? message = null)
    {
        if (!_isReplacement)
        {
            base.OnRecoveryFailure(reason, message);
        }
    }

    private static void OnStored(DesiredStateStored stored) => Context.Parent.Tell(new Stored(stored));

    private void OnRecoveryCompleted()
    {
        if (!_isReplacement)
        {
            Context.Parent.Tell(new Recovered(_recovered));
        }

        _recovered = null;
    }

    /// <summary>What the journal held when the device started; null if it held nothing.</summary>
    internal sealed record Recovered(DesiredStateStored? State);

    /// <summary>The journal has this now.</summary>
    internal sealed record Stored(DesiredStateStored State);

    /// <summary>The store has stopped. Whatever it had not confirmed may or may not be in the journal.</summary>
    internal sealed record Stopped;
}
