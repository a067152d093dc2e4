using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

internal static class RetryCommand
{
    public static Command Create(Terminal terminal)
    {
        var (selector, except) = (Options.Selector(), Options.Except());
        return new ClientCommand("retry", "Try devices now and read them afresh, even if they refused their password.")
        {
            selector,
            except,
        }.Shows<List<DeviceDto>>(
            terminal,
            parsed =>
                ApiPath
                    .Of($"retry")
                    .With("select", parsed.GetRequiredValue(selector))
                    .With("except", parsed.GetValue(except)),
            devices => FleetViews.Status(devices, FleetViews.MostListed, int.MaxValue),
            devices => devices.TrueForAll(device => device.Online),
            HttpMethod.Post
        );
    }
}
