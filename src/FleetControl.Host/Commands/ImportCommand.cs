using System.Collections.Immutable;
using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Host.Views;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;
using FleetControl.Venues.Import;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl import' adds a spreadsheet's devices to a venue.</summary>
internal sealed class ImportCommand(Terminal terminal)
{
    private readonly Argument<string> _file = new("file") { Description = "A .xlsx or .csv file, as it is." };
    private readonly Option<string> _venue = CommonOptions.Venue();
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Show the preview, and write nothing." };
    private readonly Option<bool> _yes = new("--yes") { Description = "Do not ask." };

    private readonly Option<string?> _sheet = new("--sheet")
    {
        Description = "The sheet of a workbook to import.",
        HelpName = "NAME",
    };

    private readonly Option<string[]> _columns = new("--column")
    {
        Description = "What a column holds, as in 'Where=groups'; 'Where=' leaves it out. May be given several times.",
        HelpName = "TITLE=FIELD",
    };

    private readonly Option<int[]> _skippedRows = new("--skip-row")
    {
        Description = "Leave this row out; may be given several times.",
        HelpName = "NUMBER",
    };

    private bool HasPerson => terminal.OwnsProcess && !Console.IsInputRedirected && !Console.IsOutputRedirected;

    public Command Create()
    {
        var description = "Add a spreadsheet's devices to a venue, which is made if need be. No device is contacted.";
        var command = new Command("import", description)
        {
            _file,
            _venue,
            _sheet,
            _columns,
            _skippedRows,
            _dryRun,
            _yes,
            _json,
        };
        command.SetAction(Run);
        return command;
    }

    private static ImmutableDictionary<string, string> ParseColumns(string[] choices)
    {
        var columns = ImmutableDictionary<string, string>.Empty;
        foreach (var choice in choices)
        {
            var equalsAt = choice.LastIndexOf('=');
            if (equalsAt < 1)
            {
                throw new InputException("Write --column as TITLE=FIELD, such as --column 'Where=groups'.");
            }

            columns = columns.SetItem(choice[..equalsAt].Trim(), choice[(equalsAt + 1)..].Trim());
        }

        return columns;
    }

    private static void Save(VenueDraft edited, VenueDraft original)
    {
        try
        {
            edited.Save(original);
        }
        catch (ConflictException)
        {
            throw new UnavailableException("Someone has changed the venue's files meanwhile. Import again.");
        }
    }

    private int Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(_venue);
        var isJson = parsed.GetValue(_json);
        var original = VenueDraft.Load(folder);
        var plan = new ImportPlan(original, ReadRequest(parsed));
        if (!isJson)
        {
            terminal.Show(ImportViews.Preview(plan.Preview));
        }

        var edited = plan.Apply();
        InputException.ThrowIfProblems(problems => edited.Check(problems));
        var isDryRun = parsed.GetValue(_dryRun);
        var asks = HasPerson && !isDryRun && !isJson && !parsed.GetValue(_yes);
        if (asks && !Confirm(folder))
        {
            terminal.WriteLine("Nothing was written.");
            return ExitCode.Failure;
        }

        if (!isDryRun)
        {
            Save(edited, original);
        }

        if (isJson)
        {
            terminal.WriteJson(plan.Preview);
            return ExitCode.Success;
        }

        var outcome = isDryRun ? "Nothing was written. It would be" : $"Imported into {folder}";
        terminal.WriteLine($"{outcome}: {plan.Preview.Summary}.");
        return ExitCode.Success;
    }

    private ImportRequest ReadRequest(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_file);
        var bytes = InputException.ThrowIfProblems(problems =>
            TextFile.ReadBytes(path, new SourceLocation(path), problems)
        );
        return new ImportRequest(Path.GetFileName(path), bytes!)
        {
            Sheet = parsed.GetValue(_sheet),
            Columns = ParseColumns(parsed.GetValue(_columns) ?? []),
            SkippedLines = [.. parsed.GetValue(_skippedRows) ?? []],
        };
    }

    private bool Confirm(string folder)
    {
        terminal.Out.Write($"Import into {folder}? [y/N] ");
        terminal.Out.Flush();
        return terminal.In.ReadLine()?.Trim().ToLowerInvariant() is "y" or "yes";
    }
}
