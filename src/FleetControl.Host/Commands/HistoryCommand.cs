using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl history' shows the venue's runs and replays, one run, or what happened to one device.</summary>
internal sealed class HistoryCommand(Terminal terminal)
{
    private readonly Argument<string?> _device = new("device")
    {
        Description = "Show what happened to this device. Without it, the venue's runs and replays.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string?> _run = new("--run")
    {
        Description = "Show how one run ended for each device.",
        HelpName = "ID",
    };
    private readonly LimitOption _limit = new();

    public Command Create()
    {
        var command = new ClientCommand("history", "Show who changed what, and what became of it. Newest first.")
        {
            _device,
            _run,
        };
        _limit.AddTo(command);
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
        else if (call.WantsJson)
        {
            await WriteRunsAsJsonAsync(call);
        }
        else
        {
            await ShowActivityAsync(call);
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
        var path = _limit.ApplyTo(ApiPath.Of($"devices/{deviceId}/history"), call.Parsed);
        var entries = await call.GetAsync<List<HistoryEntryDto>>(path);
        terminal.Report(call.WantsJson, entries, HistoryViews.Device);
    }

    /// <summary>Scripts read this as a list of runs, so it has no replays.</summary>
    private async Task WriteRunsAsJsonAsync(ClientCall call)
    {
        var path = _limit.ApplyTo(ApiPath.Of($"runs"), call.Parsed);
        terminal.WriteJson(await call.GetAsync<List<RunSummaryDto>>(path));
    }

    private async Task ShowActivityAsync(ClientCall call)
    {
        var path = _limit.ApplyTo(ApiPath.Of($"activity"), call.Parsed);
        var entries = await call.GetAsync<List<ActivityEntryDto>>(path);
        terminal.Show(HistoryViews.Activity(entries));
    }
}
