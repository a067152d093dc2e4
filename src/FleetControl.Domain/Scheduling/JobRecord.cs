using FleetControl.Domain.Text;

namespace FleetControl.Domain.Scheduling;

/// <summary>A job's run, or a start that was not made, as history keeps it.</summary>
/// <param name="At">When it was due, or when someone asked for it.</param>
internal sealed record JobRecord(
    string Id,
    string Job,
    string By,
    JobState State,
    DateTimeOffset At,
    DateTimeOffset EndedAt,
    string? Note
)
{
    public ImmutableArray<ReportRow> Rows { get; init; } = [];

    /// <summary>Why it did not do all that it says; null if it did.</summary>
    public string? Summary => Note ?? DescribeShortfalls();

    public JobRecord WithoutRows() => this with { Note = Summary, Rows = [] };

    private string? DescribeShortfalls()
    {
        var shortRows = Rows.Where(row => row.IsShort).ToList();
        if (shortRows.Count == 0)
        {
            return null;
        }

        return $"{Wording.AllOf(shortRows.Select(row => row.Device))} fell short ({shortRows[0].Reason})";
    }
}
