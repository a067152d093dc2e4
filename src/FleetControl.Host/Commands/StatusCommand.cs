using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

internal static class StatusCommand
{
    public static Command Create(Terminal terminal)
    {
        var (selector, except) = (Options.Selector(Fleet.All), Options.Except());
        var watch = new Option<bool>("--watch") { Description = "Keep the view up to date until Ctrl+C." };
        var all = new Option<bool>("--all")
        {
            Description = $"List every device, also when there are more than {FleetViews.MostListed}.",
        };
        return new ClientCommand("status", "Show where the devices stand, problems first. One device is shown in full.")
        {
            selector,
            except,
            watch,
            all,
        }.Does(terminal, async call =>
        {
            var route = ApiPath
                .Of($"devices")
                .With("select", call.Parsed.GetRequiredValue(selector))
                .With("except", call.Parsed.GetValue(except));
            var devices = await call.Server.GetAsync<List<DeviceDto>>(route, call.Cancellation);
            if (call.Parsed.GetValue(watch))
            {
                await new FleetWatch(terminal, call.Server, route, call.Json).RunAsync(call.Cancellation);
            }
            else
            {
                terminal.Report(call.Json, devices, shown =>
                    FleetViews.Status(
                        shown,
                        call.Parsed.GetValue(all) ? int.MaxValue : FleetViews.MostListed,
                        int.MaxValue
                    )
                );
            }

            return ExitCode.Done;
        });
    }
}
