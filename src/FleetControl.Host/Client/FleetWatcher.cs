using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Host.Views;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FleetControl.Host.Client;

/// <summary>
/// Shows devices as they change, for 'status --watch'. It outlasts a restart of the server, and meanwhile takes the
/// devices off the screen, because what it knew of them may no longer be true.
/// </summary>
internal sealed class FleetWatcher(Terminal terminal, ServerClient server, ApiPath devicesPath, bool json)
{
    private const string ConnectionLost = "The connection to the server is lost. Trying again.";
    private const int MinRows = 5;

    /// <summary>The lines of the screen that are left for the table's header, the summary and the prompt.</summary>
    private const int ReservedLines = 6;

    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, string> _lastLineByDevice = [];

    /// <summary>Null while there is no connection.</summary>
    private ImmutableSortedDictionary<string, DeviceDto>? _devices;
    private bool _isConnectionLost;

    /// <summary>One table is redrawn. Otherwise each change is printed as a line.</summary>
    private bool IsRedrawn => terminal.IsLive && !json;

    public async Task RunAsync(CancellationToken cancellation)
    {
        try
        {
            if (IsRedrawn)
            {
                await ShowLiveTableAsync(cancellation);
            }
            else
            {
                await FollowAsync(Print, cancellation);
            }
        }
        catch (OperationCanceledException)
        {
            // Ctrl+C is how a watch ends.
        }
    }

    private Task ShowLiveTableAsync(CancellationToken cancellation)
    {
        var display = terminal.Screen.Live(Text.Empty).Overflow(VerticalOverflow.Crop);
        return display.StartAsync(live =>
            Task.WhenAll(FollowAsync(onChanged: _ => { }, cancellation), RedrawAsync(live, cancellation))
        );
    }

    private async Task FollowAsync(Action<DeviceDto> onChanged, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await FollowOneConnectionAsync(onChanged, cancellation);
            }
            catch (Exception failure) when (failure is UnavailableException or IOException)
            {
                OnConnectionLost();
                await Task.Delay(RetryInterval, cancellation);
            }
        }
    }

    private async Task FollowOneConnectionAsync(Action<DeviceDto> onChanged, CancellationToken cancellation)
    {
        // The stream is opened before the list is read, so that no change falls between the two.
        var changes = await server.ListenAsync<DeviceDto>(ApiPath.Of($"events"), "device", cancellation);
        var selected = await server.GetAsync<List<DeviceDto>>(devicesPath, cancellation);
        _devices = selected.ToImmutableSortedDictionary(device => device.Id, device => device);
        _isConnectionLost = false;
        foreach (var device in selected)
        {
            onChanged(device);
        }

        await foreach (var device in changes)
        {
            if (_devices.ContainsKey(device.Id))
            {
                _devices = _devices.SetItem(device.Id, device);
                onChanged(device);
            }
        }
    }

    private void OnConnectionLost()
    {
        if (!_isConnectionLost && !IsRedrawn)
        {
            terminal.Error.WriteLine(ConnectionLost);
        }

        _devices = null;
        _isConnectionLost = true;
    }

    private async Task RedrawAsync(LiveDisplayContext live, CancellationToken cancellation)
    {
        while (true)
        {
            live.UpdateTarget(CurrentView());
            await Task.Delay(RedrawInterval, cancellation);
        }
    }

    private IRenderable CurrentView()
    {
        if (_devices is not { } devices)
        {
            var message = _isConnectionLost ? ConnectionLost : "Connecting.";
            return new Text(message, new Style(Color.Red));
        }

        var rows = Math.Max(MinRows, terminal.Screen.Profile.Height - ReservedLines);
        return FleetViews.Status([.. devices.Values], maxListed: rows, maxRows: rows);
    }

    private void Print(DeviceDto device)
    {
        if (json)
        {
            terminal.WriteJsonLine(device);
            return;
        }

        var line = FleetViews.OneLine(device);
        if (_lastLineByDevice.GetValueOrDefault(device.Id) == line)
        {
            return;
        }

        _lastLineByDevice[device.Id] = line;
        var time = DateTimeOffset.Now.ToString("HH:mm:ss", CultureInfo.InvariantCulture);
        terminal.WriteLine($"{time} {line}");
    }
}
