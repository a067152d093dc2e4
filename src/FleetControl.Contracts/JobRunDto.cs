using FleetControl.Domain.Scheduling;

namespace FleetControl.Contracts;

/// <summary>A past run of a job, or a start that was not made.</summary>
internal sealed record JobRunDto(
    string Id,
    string Job,
    JobState State,
    string By,
    DateTimeOffset At,
    DateTimeOffset EndedAt,
    string? Note
)
{
    public static JobRunDto Of(JobRecord record) =>
        new(record.Id, record.Job, record.State, record.By, record.At, record.EndedAt, record.Summary);
}
