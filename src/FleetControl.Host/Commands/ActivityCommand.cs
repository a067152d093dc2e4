using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl activity' shows the venue's runs and replays together.</summary>
internal sealed class ActivityCommand(Terminal terminal)
{
    private readonly LimitOption _limit = new();

    public Command Create()
    {
        var command = new ClientCommand(
            "activity",
            "Show why devices were written to: runs and replays, newest first."
        );
        _limit.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var path = _limit.ApplyTo(ApiPath.Of($"activity"), call.Parsed);
        var entries = await call.GetAsync<List<ActivityEntryDto>>(path);
        terminal.Report(call.WantsJson, entries, HistoryViews.Activity);
        return ExitCode.Success;
    }
}
