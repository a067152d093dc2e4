using FleetControl.Domain.Devices;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>One review of the alerts: what it goes by, and the builder that gathers its edits.</summary>
internal sealed record AlertReview(
    AlertTransitionBuilder Builder,
    Venue Venue,
    Func<string, DeviceStatus> StatusOf,
    DateTimeOffset Now
)
{
    private ILookup<string?, string>? _idsBySerial;

    /// <summary>The devices that remember a serial number as their own.</summary>
    public IEnumerable<string> FindOwnersOf(string serial)
    {
        _idsBySerial ??= IdentityAlerts.FindOwners(Venue.Fleet, StatusOf);
        return _idsBySerial[serial];
    }

    public bool IsSilenced(Alert alert) => Builder.State.SilencedUntil(alert, Now) is not null;
}
