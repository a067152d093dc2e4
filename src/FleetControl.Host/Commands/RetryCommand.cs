using System.CommandLine;
using FleetControl.Host.Client;
using FleetControl.Host.Views;
using FleetControl.Web.Contracts;

namespace FleetControl.Host.Commands;

internal static class RetryCommand
{
    public static Command Create(Terminal terminal)
    {
        var (selector, except) = (Options.Selector(), Options.Except());
        return new ClientCommand("retry", "Try devices now and read them afresh, even if they refused their password.") { selector, except }.Does(async call =>
        {
            var path = ApiPath.Of($"retry").With("select", call.Parsed.GetRequiredValue(selector)).With("except", call.Parsed.GetValue(except));
            var devices = await call.Server.SendAsync<List<DeviceDto>>(HttpMethod.Post, path, call.Cancellation);
            terminal.Report(call.Json, devices, shown => FleetViews.Status(shown, FleetViews.MostListed, int.MaxValue));
            return devices.TrueForAll(device => device.Online) ? Exit.Done : Exit.FellShort;
        });
    }
}
