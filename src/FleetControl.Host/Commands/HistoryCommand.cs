using System.CommandLine;
using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

internal static class HistoryCommand
{
    public static Command Create(Terminal terminal)
    {
        var device = new Argument<string?>("device")
        {
            Description = "Show what happened to this device. Without it, the venue's runs.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var run = new Option<string?>("--run")
        {
            Description = "Show how one run ended for each device.",
            HelpName = "ID",
        };
        var limit = new Option<int>("--limit") { Description = "How many entries.", DefaultValueFactory = _ => 20 };
        return new ClientCommand("history", "Show who changed what, and what became of it. Newest first.")
        {
            device,
            run,
            limit,
        }.Does(terminal, async call =>
        {
            var count = call.Parsed.GetValue(limit).ToString(CultureInfo.InvariantCulture);
            if (call.Parsed.GetValue(run) is { } runId)
            {
                terminal.Report(
                    call.Json,
                    await call.Server.GetAsync<RunDto>(ApiPath.Of($"runs/{runId}"), call.Cancellation),
                    RunViews.Result
                );
            }
            else if (call.Parsed.GetValue(device) is { } id)
            {
                var route = ApiPath.Of($"devices/{id}/history").With("limit", count);
                terminal.Report(
                    call.Json,
                    await call.Server.GetAsync<List<HistoryEntryDto>>(route, call.Cancellation),
                    HistoryViews.OfDevice
                );
            }
            else
            {
                terminal.Report(
                    call.Json,
                    await call.Server.GetAsync<List<RunSummaryDto>>(
                        ApiPath.Of($"runs").With("limit", count),
                        call.Cancellation
                    ),
                    HistoryViews.OfRuns
                );
            }

            return ExitCode.Done;
        });
    }
}
