namespace FleetControl.Storage;

/// <summary>SQL whose values are the parameters @p0, @p1 and so on, so that users' text never becomes SQL.</summary>
internal sealed record Statement(string Sql, params object?[] Values);
