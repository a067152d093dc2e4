namespace FleetControl.Actors.Storage;

/// <summary>
/// Goes into the journal. The names of these records' properties, and of the records inside them, are a released
/// format: add to it, and give anything else a new manifest.
/// </summary>
internal interface IStored;

internal sealed record ChangeAccepted(Change Change) : IStored;

internal sealed record LedgerSnapshot(Ledger Ledger) : IStored;

/// <param name="Lamp">Only for a model with a minimum on-time or off-time.</param>
internal sealed record IntentStored(Intent Intent, LampMark? Lamp = null) : IStored;

internal sealed record AlertsMoved(AlertMove Move) : IStored;

internal sealed record AlertBookSnapshot(AlertBook Book) : IStored;

internal sealed record AgendaMoved(AgendaMove Move) : IStored;

internal sealed record AgendaSnapshot(Agenda Agenda) : IStored;
