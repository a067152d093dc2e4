using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

internal static class HealthCommands
{
    public static Command Alerts(Terminal terminal)
    {
        var time = new Argument<string>("time") { Description = "Such as 30m or 2h; 0 ends a silence." };
        return new ClientCommand("alerts", "Show the open alerts.")
        {
            Edit(terminal, "ack", "Say that someone is seeing to an alert.", null, (id, _) =>
                ApiPath.Of($"alerts/{id}/acknowledge")
            ),
            Edit(
                terminal,
                "silence",
                "Send no message about an alert for a time, even if it comes again.",
                time,
                (id, parsed) => ApiPath.Of($"alerts/{id}/silence").With("for", parsed.GetValue(time))
            ),
        }.Shows<List<AlertDto>>(terminal, _ => ApiPath.Of($"alerts"), HealthViews.Alerts);
    }

    public static Command Health(Terminal terminal) =>
        new ClientCommand("health", "Show the health of the venue and of each group.").Shows<FleetHealthDto>(
            terminal,
            _ => ApiPath.Of($"health"),
            HealthViews.Groups
        );

    public static Command Preflight(Terminal terminal)
    {
        var scene = new Argument<string>("scene") { Description = "A name from scenes.yaml." };
        return new ClientCommand(
            "preflight",
            "The check before doors: list what would stop a scene. Nothing is written."
        )
        {
            scene,
        }.Shows<PreflightDto>(
            terminal,
            parsed => ApiPath.Of($"scenes/{parsed.GetRequiredValue(scene)}/preflight"),
            HealthViews.Preflight,
            result => result.Ready
        );
    }

    public static Command Report(Terminal terminal)
    {
        var file = new Option<string?>("--out")
        {
            Description = "Write a file that a spreadsheet opens with its accents right, instead of printing.",
            HelpName = "FILE",
        };
        return new ClientCommand(
            "report",
            "Export the fleet as CSV: health, lamp hours and due date, temperature, availability."
        )
        {
            file,
        }.Does(terminal, async call =>
        {
            if (Path.GetExtension(call.Parsed.GetValue(file))?.ToLowerInvariant() is ".xlsx" or ".xls" or ".ods")
            {
                throw new InputException(
                    "The report is CSV, which every spreadsheet opens. Give --out a name that ends in .csv."
                );
            }

            var rows = await call.Server.GetAsync<List<FleetRowDto>>(ApiPath.Of($"report"), call.Cancellation);
            if (call.Json)
            {
                terminal.Json(rows);
            }
            else if (call.Parsed.GetValue(file) is { } path)
            {
                await File.WriteAllTextAsync(
                    path,
                    Spreadsheet.ByteOrderMark + FleetRowDto.ToCsv(rows),
                    call.Cancellation
                );
                terminal.Line($"Wrote {Wording.Count(rows.Count, "device")} to {path}.");
            }
            else
            {
                terminal.Out.Write(FleetRowDto.ToCsv(rows));
            }

            return ExitCode.Done;
        });
    }

    private static Command Edit(
        Terminal terminal,
        string name,
        string description,
        Argument? argument,
        Func<string, ParseResult, ApiPath> path
    )
    {
        var id = new Argument<string>("alert")
        {
            Description = "An alert's id, a device's id, a job's name, or 'all'.",
        };
        var command = new ClientCommand(name, description) { id };
        if (argument is not null)
        {
            command.Add(argument);
        }

        return command.Shows<List<AlertDto>>(
            terminal,
            parsed => path(parsed.GetRequiredValue(id), parsed),
            HealthViews.Alerts,
            method: HttpMethod.Post
        );
    }
}
