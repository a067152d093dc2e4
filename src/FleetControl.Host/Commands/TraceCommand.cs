using System.CommandLine;
using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl trace' prints the bytes that go to and come from one device.</summary>
internal sealed class TraceCommand(Terminal terminal)
{
    private const int TextColumnWidth = 30;

    private readonly Argument<string> _device = new("device") { Description = "A device's id." };
    private readonly Option<int?> _count = new("--count") { Description = "Stop after this many lines." };

    public Command Create()
    {
        var command = new ClientCommand("trace", "Show one device's bytes, live, until Ctrl+C.") { _device, _count };
        return command.WithAction(terminal, RunAsync);
    }

    private static string Introduce(DeviceDto device)
    {
        var warning = device.Online ? "" : $" It is not online: {device.Reason}";
        return $"Tracing {device.Id} on {device.Link}. '>' is sent, '<' is received.{warning}";
    }

    private static string Format(TraceDto entry)
    {
        var time = entry.At.ToLocalTime().ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture);
        var arrow = entry.Direction == "sent" ? '>' : '<';
        return $"{time} {arrow} {entry.Text.PadRight(TextColumnWidth)} {entry.Hex}";
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var id = call.Parsed.GetRequiredValue(_device);
        var device = await call.GetAsync<DeviceDto>(ApiPath.Of($"devices/{id}"));
        terminal.Error.WriteLine(Introduce(device));

        var path = ApiPath.Of($"devices/{id}/trace");
        var entries = await call.Server.ListenAsync<TraceDto>(path, "trace", call.Cancellation);
        var maxEntries = call.Parsed.GetValue(_count) ?? int.MaxValue;
        await foreach (var entry in entries.Take(maxEntries))
        {
            if (call.WantsJson)
            {
                terminal.WriteJsonLine(entry);
            }
            else
            {
                terminal.WriteLine(Format(entry));
            }
        }

        return ExitCode.Success;
    }
}
