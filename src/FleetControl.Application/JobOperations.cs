using FleetControl.Actors;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Storage;

namespace FleetControl.Application;

/// <summary>Everything that can be asked about jobs, and of them.</summary>
internal sealed class JobOperations(
    VenueSource venue,
    FleetView view,
    FleetQueries queries,
    FleetGateway gateway,
    JobArchive archive,
    AuditTrail audit,
    TimeProvider clock
)
{
    public List<JobDto> All() =>
        [.. venue.Current.Jobs.Select(job => JobDto.Of(job, view.FindJob(job.Name), clock.GetUtcNow()))];

    public JobDto Describe(string name) => JobDto.Of(queries.Job(name), view.FindJob(name), clock.GetUtcNow());

    /// <summary>Without the starts that are paused or skipped.</summary>
    public List<StartDto> Agenda(int days, int? mostPerJob = null) =>
        StartDto
            .Of(venue.Current, clock.GetUtcNow(), days, mostPerJob)
            .FindAll(start =>
                view.FindJob(start.Job)?.State is not { } memory || (!memory.IsPaused && memory.Skips != start.At)
            );

    public Task<Run> RunAsync(string name, Caller by) =>
        gateway.RunOfAsync(new JobCommand(queries.Job(name).Name, JobVerb.Run, by));

    public Task<Run> CancelAsync(string name, Caller by) =>
        gateway.RunOfAsync(new JobCommand(queries.Job(name).Name, JobVerb.Cancel, by));

    /// <summary>Pause, resume or skip.</summary>
    public async Task<JobDto> ControlAsync(string name, JobVerb verb, Caller by)
    {
        var job = queries.Job(name);
        var status = await gateway.StatusOfAsync(new JobCommand(job.Name, verb, by));
        await audit.NoteAsync($"{Wording.Word(verb)} the job {job.Name}", by);
        return JobDto.Of(job, status, clock.GetUtcNow());
    }

    public async Task<List<JobRunDto>> HistoryAsync(string? name, int count) =>
        (await archive.LatestAsync(name is null ? null : queries.Job(name).Name, count)).ConvertAll(JobRunDto.Of);

    /// <param name="id">A run's id, or a job's name for its latest run.</param>
    public async Task<JobReportDto> ReportAsync(string id)
    {
        var latest = venue.Current.FindJob(id) is { } job
            ? (await archive.LatestAsync(job.Name, JobArchive.RunsKeptPerJob))
                .Find(run => run.State is not (JobState.Missed or JobState.Skipped))
                ?.Id
            : null;
        return await FindReportAsync(latest ?? id)
            ?? throw new InputException(
                $"There is no report for {Wording.Quote(id)}. A job's run has one once it has ended."
            )
            {
                IsNotFound = true,
            };
    }

    public async Task<JobReportDto?> FindReportAsync(string runId) =>
        await archive.FindAsync(runId) is { } record ? JobReportDto.Of(record) : null;
}
