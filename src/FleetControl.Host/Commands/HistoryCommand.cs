using System.CommandLine;
using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl history' shows the venue's runs, one run, or what happened to one device.</summary>
internal sealed class HistoryCommand(Terminal terminal)
{
    private const int DefaultLimit = 20;

    private readonly Argument<string?> _device = new("device")
    {
        Description = "Show what happened to this device. Without it, the venue's runs.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string?> _run = new("--run")
    {
        Description = "Show how one run ended for each device.",
        HelpName = "ID",
    };
    private readonly Option<int> _limit = new("--limit")
    {
        Description = "How many entries.",
        DefaultValueFactory = _ => DefaultLimit,
    };

    public Command Create()
    {
        var command = new ClientCommand("history", "Show who changed what, and what became of it. Newest first.")
        {
            _device,
            _run,
            _limit,
        };
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        if (call.Parsed.GetValue(_run) is { } runId)
        {
            await ShowRunAsync(call, runId);
        }
        else if (call.Parsed.GetValue(_device) is { } deviceId)
        {
            await ShowDeviceHistoryAsync(call, deviceId);
        }
        else
        {
            await ShowLatestRunsAsync(call);
        }

        return ExitCode.Success;
    }

    private async Task ShowRunAsync(ClientCall call, string runId)
    {
        var run = await call.GetAsync<RunDto>(ApiPath.Of($"runs/{runId}"));
        terminal.Report(call.WantsJson, run, RunViews.Result);
    }

    private async Task ShowDeviceHistoryAsync(ClientCall call, string deviceId)
    {
        var path = WithLimit(ApiPath.Of($"devices/{deviceId}/history"), call.Parsed);
        var entries = await call.GetAsync<List<HistoryEntryDto>>(path);
        terminal.Report(call.WantsJson, entries, HistoryViews.Device);
    }

    private async Task ShowLatestRunsAsync(ClientCall call)
    {
        var path = WithLimit(ApiPath.Of($"runs"), call.Parsed);
        var runs = await call.GetAsync<List<RunSummaryDto>>(path);
        terminal.Report(call.WantsJson, runs, HistoryViews.Runs);
    }

    private ApiPath WithLimit(ApiPath path, ParseResult parsed) =>
        path.WithQuery("limit", parsed.GetValue(_limit).ToString(CultureInfo.InvariantCulture));
}
