using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl status' shows the status of devices, once or as it changes.</summary>
internal sealed class StatusCommand(Terminal terminal)
{
    private readonly SelectionOptions _selection = new(defaultSelector: Fleet.All);
    private readonly Option<bool> _watch = new("--watch") { Description = "Keep the view up to date until Ctrl+C." };
    private readonly Option<bool> _all = new("--all")
    {
        Description = $"List every device, also when there are more than {FleetViews.DefaultMaxListed}.",
    };

    public Command Create()
    {
        var command = new ClientCommand(
            "status",
            "Show where the devices stand, problems first. One device is shown in full."
        );
        _selection.AddTo(command);
        command.Add(_watch);
        command.Add(_all);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        // Asked before a watch too, so that a wrong address is reported and not retried for ever.
        var path = _selection.ApplyTo(ApiPath.Of($"devices"), call.Parsed);
        var devices = await call.GetAsync<List<DeviceDto>>(path);
        if (call.Parsed.GetValue(_watch))
        {
            await new FleetWatcher(terminal, call.Server, path, call.WantsJson).RunAsync(call.Cancellation);
            return ExitCode.Success;
        }

        var maxListed = call.Parsed.GetValue(_all) ? int.MaxValue : FleetViews.DefaultMaxListed;
        terminal.Report(call.WantsJson, devices, _ => FleetViews.Status(devices, maxListed));
        return ExitCode.Success;
    }
}
