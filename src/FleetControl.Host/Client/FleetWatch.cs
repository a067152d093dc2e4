using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Host.Views;
using Spectre.Console;

namespace FleetControl.Host.Client;

/// <summary>Follows the event stream, and outlasts a restart of the server. What is no longer live is taken off the screen.</summary>
internal sealed class FleetWatch(Terminal terminal, ServerClient server, ApiPath devices, bool json)
{
    private static readonly TimeSpan RedrawPace = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RetryPace = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, string> _printed = [];
    private ImmutableSortedDictionary<string, DeviceDto>? _fleet;
    private string? _trouble;

    public async Task RunAsync(CancellationToken cancellation)
    {
        var watching =
            terminal.IsLive && !json
                ? terminal
                    .Screen.Live(Text.Empty)
                    .Overflow(VerticalOverflow.Crop)
                    .StartAsync(live =>
                        Task.WhenAll(FollowAsync(_ => { }, cancellation), RedrawAsync(live, cancellation))
                    )
                : FollowAsync(Print, cancellation);
        try
        {
            await watching;
        }
        catch (OperationCanceledException)
        {
            // Ctrl+C is how a watch ends.
        }
    }

    private async Task FollowAsync(Action<DeviceDto> changed, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                var events = await server.ListenAsync<DeviceDto>(ApiPath.Of($"events"), "device", cancellation);
                var all = await server.GetAsync<List<DeviceDto>>(devices, cancellation);
                (_fleet, _trouble) = (all.ToImmutableSortedDictionary(device => device.Id, device => device), null);
                all.ForEach(changed);
                await foreach (var device in events.Where(device => _fleet.ContainsKey(device.Id)))
                {
                    _fleet = _fleet.SetItem(device.Id, device);
                    changed(device);
                }
            }
            catch (Exception failure) when (failure is UnavailableException or IOException)
            {
                if (_trouble is null && (json || !terminal.IsLive))
                {
                    terminal.Error.WriteLine("The connection to the server is lost. Trying again.");
                }

                (_fleet, _trouble) = (null, "The connection to the server is lost. Trying again.");
                await Task.Delay(RetryPace, cancellation);
            }
        }
    }

    private async Task RedrawAsync(LiveDisplayContext live, CancellationToken cancellation)
    {
        while (true)
        {
            var rows = Math.Max(5, terminal.Screen.Profile.Height - 6);
            live.UpdateTarget(
                _fleet is { } fleet
                    ? FleetViews.Status([.. fleet.Values], rows, rows)
                    : new Text(_trouble ?? "Connecting.", new Style(Color.Red))
            );
            await Task.Delay(RedrawPace, cancellation);
        }
    }

    private void Print(DeviceDto device)
    {
        var line = FleetViews.OneLine(device);
        if (json)
        {
            terminal.JsonLine(device);
        }
        else if (_printed.GetValueOrDefault(device.Id) != line)
        {
            terminal.Line(
                $"{DateTimeOffset.Now.ToString("HH:mm:ss", CultureInfo.InvariantCulture)} {_printed[device.Id] = line}"
            );
        }
    }
}
