using System.Data.Common;

namespace FleetControl.Storage;

/// <summary>Reads the kinds of column that <see cref="DbDataReader"/> has no method for.</summary>
internal static class DataReaderExtensions
{
    /// <summary>Times are stored as Unix milliseconds.</summary>
    public static DateTimeOffset GetTimestamp(this DbDataReader row, int column) =>
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));

    public static string? GetStringOrNull(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    public static double? GetDoubleOrNull(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetDouble(column);
}
