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
    /// <summary>MQTT does not mark the last retained message, so a pause has to.</summary>
    private static readonly TimeSpan QuietPeriod = TimeSpan.FromSeconds(5);

    private long _lastFoundAt;

    public async Task RunAsync(CancellationToken cancellation)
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
            mirror.NoteFound(message.Topic);
        }
    }
}
