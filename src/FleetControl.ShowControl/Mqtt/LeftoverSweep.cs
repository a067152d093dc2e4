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

    private static readonly TimeSpan QuietBetweenFilters = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan QuietAtEnd = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan PauseBetweenPasses = TimeSpan.FromSeconds(2);

    private long _lastFoundAt;
    private volatile bool _hasFoundLeftovers;

    /// <summary>A broker may hand out only a part at once, so this looks again until nothing is left over.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        for (var pass = 0; pass < MaxPasses; pass++)
        {
            _hasFoundLeftovers = false;
            var reading = ReadRetainedAsync(cancellation);
            await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (reading.IsCompletedSuccessfully && !_hasFoundLeftovers)
            {
                return;
            }

            await Task.Delay(PauseBetweenPasses, cancellation);
        }
    }

    private async Task ReadRetainedAsync(CancellationToken cancellation)
    {
        using var connection = new BrokerConnection(settings, venueFolder, BrokerRole.Sweep) { OnMessage = Note };
        await connection.OpenAsync(cancellation);

        // One at a time: Mosquitto drops what overflows a client's queue, even its answer to the next subscription.
        foreach (var filter in mirror.LeftoverFilters)
        {
            await connection.TrySubscribeAsync(filter, keepsRetainFlag: false, cancellation);
            await WaitForQuietAsync(QuietBetweenFilters, cancellation);
        }

        await WaitForQuietAsync(QuietAtEnd, cancellation);
    }

    /// <summary>MQTT does not mark the last retained message, so a pause has to.</summary>
    private async Task WaitForQuietAsync(TimeSpan period, CancellationToken cancellation)
    {
        do
        {
            await Task.Delay(period, cancellation);
        } while (Stopwatch.GetElapsedTime(Volatile.Read(ref _lastFoundAt)) < period);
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
