using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl alerts' shows the open alerts. Its subcommands acknowledge, silence and test them.</summary>
internal sealed class AlertsCommand(Terminal terminal)
{
    private readonly Argument<string> _alert = new("alert")
    {
        Description = "An alert's id, a device's id, a job's name, or 'all'.",
    };
    private readonly Argument<string> _time = new("time") { Description = "Such as 30m or 2h; 0 ends a silence." };

    public Command Create()
    {
        var acknowledge = new ClientCommand("ack", "Say that someone is seeing to an alert.") { _alert };
        var silence = new ClientCommand("silence", "Send no message about an alert for a time, even if it comes again.")
        {
            _alert,
            _time,
        };
        var test = new ClientCommand("test", "Send a test message to each receiver. Exits 0 if all took it.");
        var receivers = new ClientCommand("receivers", "Show who gets the alerts, what waits, and why.");
        var command = new ClientCommand("alerts", "Show the open alerts.")
        {
            acknowledge.WithAction(terminal, AcknowledgeAsync),
            silence.WithAction(terminal, SilenceAsync),
            test.WithAction(terminal, TestAsync),
            receivers.WithAction(terminal, ListReceiversAsync),
        };
        return command.WithAction(terminal, ListAsync);
    }

    private async Task<int> ListAsync(ClientCall call)
    {
        var alerts = await call.GetAsync<List<AlertDto>>(ApiPath.Of($"alerts"));
        terminal.Report(call.WantsJson, alerts, HealthViews.Alerts);
        return ExitCode.Success;
    }

    private async Task<int> TestAsync(ClientCall call)
    {
        var test = await call.PostAsync<AlertTestDto>(ApiPath.Of($"alerts/test"));
        terminal.Report(call.WantsJson, test, ReceiverViews.Test);
        return test.Delivered ? ExitCode.Success : ExitCode.Failure;
    }

    private async Task<int> ListReceiversAsync(ClientCall call)
    {
        var receivers = await call.GetAsync<List<ReceiverDto>>(ApiPath.Of($"alerts/receivers"));
        terminal.Report(call.WantsJson, receivers, ReceiverViews.List);
        return ExitCode.Success;
    }

    private async Task<int> AcknowledgeAsync(ClientCall call)
    {
        var id = call.Parsed.GetRequiredValue(_alert);
        var alerts = await call.PostAsync<List<AlertDto>>(ApiPath.Of($"alerts/{id}/acknowledge"));
        terminal.Report(call.WantsJson, alerts, HealthViews.Alerts);
        return ExitCode.Success;
    }

    private async Task<int> SilenceAsync(ClientCall call)
    {
        var id = call.Parsed.GetRequiredValue(_alert);
        var path = ApiPath.Of($"alerts/{id}/silence").WithQuery("for", call.Parsed.GetValue(_time));
        var alerts = await call.PostAsync<List<AlertDto>>(path);
        terminal.Report(call.WantsJson, alerts, HealthViews.Alerts);
        return ExitCode.Success;
    }
}
