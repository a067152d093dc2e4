namespace FleetControl.Contracts;

/// <summary>The venue that is running.</summary>
/// <param name="Problems">Why the latest edit of its files is not in effect.</param>
internal sealed record VenueDto(string Name, string TimeZone, int Devices, IReadOnlyList<string> Problems);
