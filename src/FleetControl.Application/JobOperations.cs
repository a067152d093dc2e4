using FleetControl.Actors;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Jobs;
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
    public List<JobDto> All() => [.. venue.Current.Jobs.Select(Describe)];

    public JobDto Describe(string name) => Describe(queries.Job(name));

    /// <summary>The coming starts, without those that are paused or skipped.</summary>
    public List<StartDto> Agenda(int days, int? maxPerJob = null) =>
        StartDto.Of(venue.Current, clock.GetUtcNow(), days, maxPerJob).FindAll(WillBeMade);

    public Task<Run> RunAsync(string name, Caller by) =>
        gateway.SendJobRunCommandAsync(new JobCommand(queries.Job(name).Name, JobVerb.Run, by));

    public Task<Run> CancelAsync(string name, Caller by) =>
        gateway.SendJobRunCommandAsync(new JobCommand(queries.Job(name).Name, JobVerb.Cancel, by));

    /// <summary>Pause, resume or skip.</summary>
    public async Task<JobDto> ControlAsync(string name, JobVerb verb, Caller by)
    {
        var job = queries.Job(name);
        var status = await gateway.SendJobScheduleCommandAsync(new JobCommand(job.Name, verb, by));
        await audit.NoteAsync($"{Wording.Word(verb)} the job {job.Name}", by);
        return JobDto.Of(job, status, clock.GetUtcNow());
    }

    /// <param name="name">Null for every job.</param>
    public async Task<List<JobRunDto>> HistoryAsync(string? name, int count)
    {
        var job = name is null ? null : queries.Job(name).Name;
        var records = await archive.GetLatestAsync(job, count);
        return records.ConvertAll(JobRunDto.Of);
    }

    /// <param name="id">A run's id, or a job's name for its latest run.</param>
    public async Task<JobReportDto> ReportAsync(string id)
    {
        var runId = await FindLatestRunIdAsync(id) ?? id;
        if (await FindReportAsync(runId) is { } report)
        {
            return report;
        }

        var message = $"There is no report for {Wording.Quote(id)}. A job's run has one once it has ended.";
        throw new InputException(message) { IsNotFound = true };
    }

    public async Task<JobReportDto?> FindReportAsync(string runId)
    {
        var record = await archive.FindAsync(runId);
        return record is null ? null : JobReportDto.Of(record, venue.Current.Fleet);
    }

    private JobDto Describe(Job job) => JobDto.Of(job, view.FindJob(job.Name), clock.GetUtcNow());

    private bool WillBeMade(StartDto start)
    {
        var state = view.FindJob(start.Job)?.State;
        return state is null || (!state.IsPaused && state.SkippedStart != start.At);
    }

    private async Task<string?> FindLatestRunIdAsync(string jobName)
    {
        if (venue.Current.FindJob(jobName) is not { } job)
        {
            return null;
        }

        var records = await archive.GetLatestAsync(job.Name, JobArchive.MaxRunsPerJob);
        return records.Find(record => record.State is not (JobState.Missed or JobState.Skipped))?.Id;
    }
}
