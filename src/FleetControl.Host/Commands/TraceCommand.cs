using System.CommandLine;
using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

internal static class TraceCommand
{
    public static Command Create(Terminal terminal)
    {
        var device = new Argument<string>("device") { Description = "A device's id." };
        var count = new Option<int?>("--count") { Description = "Stop after this many lines." };
        return new ClientCommand("trace", "Show one device's bytes, live, until Ctrl+C.") { device, count }.Does(
            terminal,
            async call =>
            {
                var id = call.Parsed.GetRequiredValue(device);
                var status = await call.Server.GetAsync<DeviceDto>(ApiPath.Of($"devices/{id}"), call.Cancellation);
                terminal.Error.WriteLine(
                    $"Tracing {status.Id} on {status.Link}. '>' is sent, '<' is received.{(status.Online ? "" : $" It is not online: {status.Reason}")}"
                );

                var events = await call.Server.ListenAsync<TraceDto>(
                    ApiPath.Of($"devices/{id}/trace"),
                    "trace",
                    call.Cancellation
                );
                await foreach (var bytes in events.Take(call.Parsed.GetValue(count) ?? int.MaxValue))
                {
                    if (call.Json)
                    {
                        terminal.JsonLine(bytes);
                    }
                    else
                    {
                        terminal.Line(
                            $"{bytes.At.ToLocalTime().ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture)} {(bytes.Direction == "sent" ? '>' : '<')} {bytes.Text, -30} {bytes.Hex}"
                        );
                    }
                }

                return ExitCode.Done;
            }
        );
    }
}
