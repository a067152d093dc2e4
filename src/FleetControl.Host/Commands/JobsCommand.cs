using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl jobs' shows the jobs. Its subcommands control them, and show their past runs.</summary>
internal sealed class JobsCommand(Terminal terminal)
{
    private readonly Argument<string> _job = new("job") { Description = "A name from jobs.yaml." };
    private readonly RunOptions _cancelOptions = new(terminal) { ExpectedState = RunState.Cancelled };
    private readonly Argument<string?> _historyJob = new("job")
    {
        Description = "Show this job only.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Argument<string> _reportRun = new("run")
    {
        Description = "A run's id, or a job's name for its latest run.",
    };
    private readonly Option<bool> _reportCsv = new("--csv") { Description = "Print CSV, for a spreadsheet." };

    public Command Create()
    {
        var command = new ClientCommand("jobs", "Show the jobs: their next start, and how they last went.")
        {
            CreateScheduleCommand(JobVerb.Pause, "Make no scheduled start until it is resumed."),
            CreateScheduleCommand(JobVerb.Skip, "Leave out the next scheduled start."),
            CreateScheduleCommand(JobVerb.Resume, "End a pause, and take back a skip."),
            CreateCancelCommand(),
            CreateHistoryCommand(),
            CreateReportCommand(),
        };
        return command.WithAction(terminal, ListAsync);
    }

    private Command CreateScheduleCommand(JobVerb verb, string description)
    {
        var command = new ClientCommand(Wording.Word(verb), description) { _job };
        return command.WithAction(terminal, call => ChangeScheduleAsync(call, verb));
    }

    private Command CreateCancelCommand()
    {
        var command = new ClientCommand("cancel", "Stop a running job. One with 'restore' still puts things back.")
        {
            _job,
        };
        _cancelOptions.AddTo(command);
        return command.WithAction(terminal, CancelAsync);
    }

    private Command CreateHistoryCommand()
    {
        var command = new ClientCommand("history", "Show past runs, and starts that were missed or skipped.")
        {
            _historyJob,
        };
        return command.WithAction(terminal, ShowHistoryAsync);
    }

    private Command CreateReportCommand()
    {
        var command = new ClientCommand("report", "Show each device's values before and after a run.")
        {
            _reportRun,
            _reportCsv,
        };
        return command.WithAction(terminal, ShowReportAsync);
    }

    private async Task<int> ListAsync(ClientCall call)
    {
        var jobs = await call.GetAsync<List<JobDto>>(ApiPath.Of($"jobs"));
        terminal.Report(call.WantsJson, jobs, JobViews.List);
        return ExitCode.Success;
    }

    private async Task<int> ChangeScheduleAsync(ClientCall call, JobVerb verb)
    {
        var name = call.Parsed.GetRequiredValue(_job);
        var job = await call.PostAsync<JobDto>(ApiPath.Of($"jobs/{name}/{Wording.Word(verb)}"));
        terminal.Report(call.WantsJson, job, _ => JobViews.List([job]));
        return ExitCode.Success;
    }

    private async Task<int> CancelAsync(ClientCall call)
    {
        var name = call.Parsed.GetRequiredValue(_job);
        var run = await call.PostAsync<RunDto>(ApiPath.Of($"jobs/{name}/cancel"));
        return await _cancelOptions.FollowAsync(call, run);
    }

    private async Task<int> ShowHistoryAsync(ClientCall call)
    {
        var name = call.Parsed.GetValue(_historyJob);
        var path = name is null ? ApiPath.Of($"job-runs") : ApiPath.Of($"jobs/{name}/history");
        var runs = await call.GetAsync<List<JobRunDto>>(path);
        terminal.Report(call.WantsJson, runs, JobViews.History);
        return ExitCode.Success;
    }

    private async Task<int> ShowReportAsync(ClientCall call)
    {
        var runOrJob = call.Parsed.GetRequiredValue(_reportRun);
        var report = await call.GetAsync<JobReportDto>(ApiPath.Of($"runs/{runOrJob}/report"));
        if (call.Parsed.GetValue(_reportCsv))
        {
            terminal.Out.Write(report.ToCsv());
        }
        else
        {
            terminal.Report(call.WantsJson, report, JobViews.Report);
        }

        return ExitCode.Success;
    }
}
