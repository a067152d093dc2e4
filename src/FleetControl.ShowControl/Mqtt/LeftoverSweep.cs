using System.Diagnostics;
using FleetControl.Domain.Venues;
using MQTTnet;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>
/// Reads which of the venue's topics the broker retains, so that what left the venue while the two were apart is
/// removed too.
/// </summary>
internal sealed class LeftoverSweep(MqttSettings settings, string venueFolder, VenueMirror mirror)
{
    /// <summary>Ends the sweep of a broker that does not allow the removals.</summary>
    private const int MaxPasses = 20;

    /// <summary>MQTT does not mark the last retained message, so a pause has to.</summary>
    private static readonly TimeSpan QuietPeriod = TimeSpan.FromSeconds(5);

    private long _lastFoundAt;
    private volatile bool _hasFoundLeftovers;

    /// <summary>A broker may hand out only a part at once, so this looks again until nothing is left over.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        for (var pass = 0; pass < MaxPasses; pass++)
        {
            _hasFoundLeftovers = false;
            await ReadRetainedAsync(cancellation);
            if (!_hasFoundLeftovers)
            {
                return;
            }
        }
    }

    private async Task ReadRetainedAsync(CancellationToken cancellation)
    {
        using var connection = new BrokerConnection(settings, venueFolder, BrokerRole.Sweep) { OnMessage = Note };
        await connection.OpenAsync(cancellation);

        // One at a time, as a broker drops what does not fit in a client's queue.
        foreach (var filter in mirror.LeftoverFilters)
        {
            await connection.TrySubscribeAsync(filter, keepsRetainFlag: false, cancellation);
        }

        do
        {
            await Task.Delay(QuietPeriod, cancellation);
        } while (Stopwatch.GetElapsedTime(Volatile.Read(ref _lastFoundAt)) < QuietPeriod);
    }

    private void Note(MqttApplicationMessage message)
    {
        if (message.Retain)
        {
            Volatile.Write(ref _lastFoundAt, Stopwatch.GetTimestamp());
            _hasFoundLeftovers |= mirror.NoteFound(message.Topic);
        }
    }
}
