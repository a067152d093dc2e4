namespace FleetControl.Venues.Files;

/// <summary>One row of a CSV file or a sheet.</summary>
/// <param name="Line">The line or row number that the user sees, from 1.</param>
internal sealed record Row(int Line, string[] Cells);
