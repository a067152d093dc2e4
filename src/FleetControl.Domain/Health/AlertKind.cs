namespace FleetControl.Domain.Health;

/// <summary>What an alert is about.</summary>
internal enum AlertKind
{
    Offline,
    Auth,
    Fault,
    Temperature,
    LampHours,
    NoSignal,
    Drift,
    Job,
    Identity,
    Venue,
    Node,
}
