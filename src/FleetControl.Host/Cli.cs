using System.CommandLine;
using System.CommandLine.Help;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Commands;
using FleetControl.Storage;

namespace FleetControl.Host;

internal static class ExitCode
{
    public const int Done = 0;
    public const int FellShort = 1;
    public const int BadInput = 2;
}

/// <summary>The command tree, and what becomes of a refusal.</summary>
internal static class Cli
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var root = new RootCommand(
            "FleetControl gets a venue's projectors and scalers to the state you ask for, and keeps them there."
        )
        {
            DemoCommand.Create(terminal),
            InitCommand.Create(terminal),
            CheckCommand.Create(terminal),
            ServeCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            ProbeCommand.Create(terminal),
            DiscoverCommand.Create(terminal),
            ProfilesCommand.Create(terminal),
            TokenCommand.Create(terminal),
            BackupCommand.Create(terminal),
            MigrateCommand.Create(terminal),
            ClusterCommands.Certificate(terminal),
            ClusterCommands.Nodes(terminal),
            StatusCommand.Create(terminal),
            HealthCommands.Health(terminal),
            HealthCommands.Alerts(terminal),
            HealthCommands.Report(terminal),
            HealthCommands.Preflight(terminal),
            RecallCommand.Create(terminal),
            ChangeCommands.Set(terminal),
            ChangeCommands.Unset(terminal),
            ChangeCommands.Do(terminal),
            ChangeCommands.Hold(terminal),
            ChangeCommands.Release(terminal),
            JobCommands.Run(terminal),
            JobCommands.Jobs(terminal),
            AgendaCommand.Create(terminal),
            RetryCommand.Create(terminal),
            CaptureCommand.Create(terminal),
            HistoryCommand.Create(terminal),
            TraceCommand.Create(terminal),
        };
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            return parsed.Errors.Count > 0 && parsed.Action is not HelpAction
                ? throw new InputException(Usage.Explain(parsed))
                : await parsed.InvokeAsync(Invocation(terminal), cancellation);
        }
        catch (InputException refusal)
        {
            return Report(terminal, args, refusal.Problems, ExitCode.BadInput);
        }
        catch (Exception failure)
            when (failure is StorageException or UnavailableException or IOException or UnauthorizedAccessException)
        {
            return Report(
                terminal,
                args,
                [new Problem(null, failure.Message)],
                failure is StorageException ? ExitCode.BadInput : ExitCode.FellShort
            );
        }
        catch (OperationCanceledException)
        {
            return ExitCode.FellShort;
        }
    }

    private static InvocationConfiguration Invocation(Terminal terminal) =>
        new()
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = terminal.OwnsProcess ? TimeSpan.FromSeconds(20) : null,
        };

    private static int Report(Terminal terminal, string[] args, ImmutableArray<Problem> problems, int exitCode)
    {
        foreach (var problem in problems)
        {
            terminal.Error.WriteLine(problem);
        }

        if (args.Contains("--json"))
        {
            terminal.Json(
                new
                {
                    Problems = problems.Select(problem => new
                    {
                        problem.Location?.File,
                        problem.Location?.Line,
                        problem.Message,
                    }),
                }
            );
        }

        return exitCode;
    }
}
