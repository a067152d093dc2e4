using System.CommandLine;
using System.CommandLine.Help;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Commands;
using FleetControl.Storage;

namespace FleetControl.Host;

/// <summary>Runs a command line, and turns a failure into a message and an exit code.</summary>
internal static class Cli
{
    /// <summary>How long a command has to finish after Ctrl+C or the system's stop request.</summary>
    private static readonly TimeSpan TerminationTimeout = TimeSpan.FromSeconds(20);

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        if (args.Length == 0 && terminal.OwnsProcess && Desktop.HasStartedProgram)
        {
            return await Desktop.RunAsync(terminal, cancellation);
        }

        var parsed = Parse(args, terminal);
        try
        {
            return await InvokeAsync(parsed, terminal, cancellation);
        }
        catch (InputException failure)
        {
            ReportProblems(terminal, args, failure.Problems);
            return ExitCode.BadInput;
        }
        catch (StorageException failure)
        {
            ReportProblems(terminal, args, [new Problem(null, failure.Message)]);
            return ExitCode.BadInput;
        }
        catch (Exception failure) when (failure is UnavailableException or IOException or UnauthorizedAccessException)
        {
            ReportProblems(terminal, args, [new Problem(null, failure.Message)]);
            return ExitCode.Failure;
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Failure;
        }
    }

    /// <summary>The help lists the commands in this order.</summary>
    private static RootCommand CreateRootCommand(Terminal terminal) =>
        new("FleetControl gets a venue's projectors and scalers to the state you ask for, and keeps them there.")
        {
            new DemoCommand(terminal).Create(),
            new SetupCommand(terminal).Create(),
            new InitCommand(terminal).Create(),
            new CheckCommand(terminal).Create(),
            new ImportCommand(terminal).Create(),
            new ServeCommand(terminal).Create(),
            new SimulateCommand(terminal).Create(),
            ProbeCommand.Create(terminal),
            DiscoverCommand.Create(terminal),
            new ProfilesCommand(terminal).Create(),
            new TokenCommand(terminal).Create(),
            new BackupCommand(terminal).Create(),
            new RestoreCommand(terminal).Create(),
            new MigrateCommand(terminal).Create(),
            new CertificateCommand(terminal).Create(),
            new NodesCommand(terminal).Create(),
            new StatusCommand(terminal).Create(),
            new HealthCommand(terminal).Create(),
            new AlertsCommand(terminal).Create(),
            new ReportCommand(terminal).Create(),
            new PreflightCommand(terminal).Create(),
            new RecallCommand(terminal).Create(),
            new UndoCommand(terminal).Create(),
            new SetCommand(terminal).Create(),
            new UnsetCommand(terminal).Create(),
            new DriftCommands(terminal).CreateKeep(),
            new DriftCommands(terminal).CreatePutBack(),
            new DoCommand(terminal).Create(),
            new HoldCommand(terminal).Create(),
            new ReleaseCommand(terminal).Create(),
            new RunCommand(terminal).Create(),
            new JobsCommand(terminal).Create(),
            new AgendaCommand(terminal).Create(),
            new RetryCommand(terminal).Create(),
            new CaptureCommand(terminal).Create(),
            new ActivityCommand(terminal).Create(),
            new HistoryCommand(terminal).Create(),
            new TraceCommand(terminal).Create(),
            new VerifyCommand(terminal).Create(),
        };

    private static ParseResult Parse(string[] args, Terminal terminal)
    {
        string[] words = args.Length == 0 ? ["--help"] : DurationArguments.Join(args);
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        return CreateRootCommand(terminal).Parse(words, configuration);
    }

    private static Task<int> InvokeAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.Errors.Count > 0 && parsed.Action is not HelpAction)
        {
            throw new InputException(UsageErrors.Explain(parsed));
        }

        var configuration = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = terminal.OwnsProcess ? TerminationTimeout : null,
        };
        return parsed.InvokeAsync(configuration, cancellation);
    }

    private static void ReportProblems(Terminal terminal, string[] args, ImmutableArray<Problem> problems)
    {
        foreach (var problem in problems)
        {
            terminal.Error.WriteLine(problem);
        }

        if (args.Contains("--json"))
        {
            var entries = problems.Select(problem => new
            {
                problem.Location?.File,
                problem.Location?.Line,
                problem.Message,
            });
            terminal.WriteJson(new { Problems = entries });
        }
    }
}
