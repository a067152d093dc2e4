using System.Text.Json.Serialization;

namespace FleetControl.Domain.Scheduling;

/// <summary>A run's progress: the new cursor, and only those rows that changed.</summary>
internal sealed record JobRunDelta(
    string RunId,
    [property: JsonPropertyName("position")] JobCursor Cursor,
    ImmutableArray<ReportRow> Rows
);
