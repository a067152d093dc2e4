using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl report' exports a row for each device, as CSV.</summary>
internal sealed class ReportCommand(Terminal terminal)
{
    private readonly Option<string?> _file = new("--out")
    {
        Description = "Write a file that a spreadsheet opens with its accents right, instead of printing.",
        HelpName = "FILE",
    };

    public Command Create()
    {
        var command = new ClientCommand(
            "report",
            "Export the fleet as CSV: health, lamp hours and due date, temperature, availability."
        )
        {
            _file,
        };
        return command.WithAction(terminal, RunAsync);
    }

    private static bool IsWorkbook(string file) =>
        Path.GetExtension(file).ToLowerInvariant() is ".xlsx" or ".xls" or ".ods";

    private async Task<int> RunAsync(ClientCall call)
    {
        var file = call.Parsed.GetValue(_file);
        if (file is not null && IsWorkbook(file))
        {
            throw new InputException(
                "The report is CSV, which every spreadsheet opens. Give --out a name that ends in .csv."
            );
        }

        var rows = await call.GetAsync<List<FleetRowDto>>(ApiPath.Of($"report"));
        if (file is null && call.WantsJson)
        {
            terminal.WriteJson(rows);
        }
        else if (file is not null && call.WantsJson)
        {
            // Scripts read the answer from the output, so it is printed as well.
            await File.WriteAllTextAsync(file, Terminal.ToJson(rows) + Environment.NewLine, call.Cancellation);
            terminal.WriteJson(rows);
        }
        else if (file is not null)
        {
            await File.WriteAllTextAsync(file, Spreadsheet.ByteOrderMark + FleetRowDto.ToCsv(rows), call.Cancellation);
            terminal.WriteLine($"Wrote {Wording.Count(rows.Count, "device")} to {file}.");
        }
        else
        {
            terminal.Out.Write(FleetRowDto.ToCsv(rows));
        }

        return ExitCode.Success;
    }
}
