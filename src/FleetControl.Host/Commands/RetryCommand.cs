using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl retry' contacts devices now, and shows their status.</summary>
internal sealed class RetryCommand(Terminal terminal)
{
    private readonly SelectionOptions _selection = new();

    public Command Create()
    {
        var command = new ClientCommand(
            "retry",
            "Try devices now and read them afresh, even if they refused their password."
        );
        _selection.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var path = _selection.ApplyTo(ApiPath.Of($"retry"), call.Parsed);
        var devices = await call.PostAsync<List<DeviceDto>>(path);
        terminal.Report(call.WantsJson, devices, _ => FleetViews.Status(devices, FleetViews.DefaultMaxListed));
        return devices.TrueForAll(device => device.Online) ? ExitCode.Success : ExitCode.Failure;
    }
}
