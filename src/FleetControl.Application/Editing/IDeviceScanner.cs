using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;

namespace FleetControl.Application.Editing;

/// <summary>Looks for devices on a network. It only reads, and tries no password.</summary>
internal interface IDeviceScanner
{
    /// <param name="ports">Empty for the usual ones.</param>
    /// <exception cref="InputException">The range or the ports cannot be read.</exception>
    /// <exception cref="ConflictException">Another scan is under way.</exception>
    Task<List<FoundDevice>> ScanAsync(string range, string ports, CancellationToken cancellation);
}

/// <summary>A device that a scan has found, as a row for the device list.</summary>
internal sealed record FoundDevice(string Name, string Model, string Link, bool NeedsPassword, string Note)
{
    /// <summary>Each host and port that reaches it: a projector may speak several protocols.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    public bool IsAt(LinkAddress link) => Lines.Contains(link.Line);
}
