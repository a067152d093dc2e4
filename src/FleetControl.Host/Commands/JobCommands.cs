using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

internal static class JobCommands
{
    public static Command Run(Terminal terminal) => Following(terminal, JobVerb.Run, "Run a job now.");

    public static Command Jobs(Terminal terminal) =>
        new ClientCommand("jobs", "Show the jobs: their next start, and how they last went.")
        {
            Control(terminal, JobVerb.Pause, "Make no scheduled start until it is resumed."),
            Control(terminal, JobVerb.Skip, "Leave out the next scheduled start."),
            Control(terminal, JobVerb.Resume, "End a pause, and take back a skip."),
            Following(terminal, JobVerb.Cancel, "Stop a running job. One with 'restore' still puts things back."),
            History(terminal),
            Report(terminal),
        }.Shows<List<JobDto>>(terminal, _ => ApiPath.Of($"jobs"), JobViews.List);

    private static Argument<string> Name() => new("job") { Description = "A name from jobs.yaml." };

    private static Command Following(Terminal terminal, JobVerb verb, string description)
    {
        var name = Name();
        var command = new ClientCommand(Wording.Word(verb), description) { name };
        var run = new RunOptions(command) { Goal = verb == JobVerb.Cancel ? RunState.Cancelled : RunState.Done };
        return command.Does(terminal, call =>
            run.StartAsync(
                terminal,
                call,
                HttpMethod.Post,
                ApiPath.Of($"jobs/{call.Parsed.GetRequiredValue(name)}/{command.Name}")
            )
        );
    }

    private static Command Control(Terminal terminal, JobVerb verb, string description)
    {
        var name = Name();
        return new ClientCommand(Wording.Word(verb), description) { name }.Shows<JobDto>(
            terminal,
            parsed => ApiPath.Of($"jobs/{parsed.GetRequiredValue(name)}/{Wording.Word(verb)}"),
            job => JobViews.List([job]),
            method: HttpMethod.Post
        );
    }

    private static Command History(Terminal terminal)
    {
        var name = new Argument<string?>("job")
        {
            Description = "Show this job only.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new ClientCommand("history", "Show past runs, and starts that were missed or skipped.") { name }.Shows<
            List<JobRunDto>
        >(
            terminal,
            parsed => parsed.GetValue(name) is { } job ? ApiPath.Of($"jobs/{job}/history") : ApiPath.Of($"job-runs"),
            JobViews.History
        );
    }

    private static Command Report(Terminal terminal)
    {
        var run = new Argument<string>("run") { Description = "A run's id, or a job's name for its latest run." };
        var csv = new Option<bool>("--csv") { Description = "Print CSV, for a spreadsheet." };
        return new ClientCommand("report", "Show each device's values before and after a run.") { run, csv }.Does(
            terminal,
            async call =>
            {
                var report = await call.Server.GetAsync<JobReportDto>(
                    ApiPath.Of($"runs/{call.Parsed.GetRequiredValue(run)}/report"),
                    call.Cancellation
                );
                if (call.Parsed.GetValue(csv))
                {
                    terminal.Out.Write(report.ToCsv());
                }
                else
                {
                    terminal.Report(call.Json, report, JobViews.Report);
                }

                return ExitCode.Done;
            }
        );
    }
}
