namespace FleetControl.Venues.Files;

/// <summary>The rows of a sheet that has a header, and so may list devices.</summary>
internal sealed record Sheet(string Name, List<Row> Rows);
