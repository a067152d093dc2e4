using System.Diagnostics;
using System.Text;
using System.Threading.Channels;
using FleetControl.Application.Connections;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using Microsoft.Extensions.Logging;
using MQTTnet;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>Carries cues out, one after another. A flood loses its oldest, as the newest change wins anyway.</summary>
internal sealed partial class MqttInbox(
    MqttCues cues,
    SpeakingNode speaker,
    ConnectionBoard board,
    ILogger<MqttInbox> logger
)
{
    public const int MaxPayloadBytes = 16 * 1024;
    public const int MaxWaitingCues = 256;

    /// <summary>A cue that storage has held up for longer would come as a surprise.</summary>
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(30);

    private readonly Channel<Cue> _waiting = Channel.CreateBounded<Cue>(
        new BoundedChannelOptions(MaxWaitingCues) { FullMode = BoundedChannelFullMode.DropOldest },
        itemDropped: _ =>
            board.NoteIgnored(
                MqttSettings.ConnectionName,
                $"More than {MaxWaitingCues} cues were waiting, so the oldest were dropped. Send them more slowly."
            )
    );

    /// <summary>Returns at once: MQTTnet queues without limit behind a handler that waits.</summary>
    public void Take(MqttTopics topics, MqttApplicationMessage message)
    {
        if (message.Retain)
        {
            Ignore(message.Topic, "It is retained, and so could be of any age. Publish cues without the retain flag.");
            return;
        }

        if (message.Payload.Length > MaxPayloadBytes)
        {
            Ignore(message.Topic, $"It is over the limit of {MaxPayloadBytes} bytes. Send a shorter one.");
            return;
        }

        var payload = Encoding.UTF8.GetString(message.Payload);
        _waiting.Writer.TryWrite(new Cue(topics, message.Topic, payload, Stopwatch.GetTimestamp()));
    }

    public async Task RunAsync(CancellationToken stopping)
    {
        while (true)
        {
            var cue = await _waiting.Reader.ReadAsync(stopping);
            await CarryOutAsync(cue).WaitAsync(stopping);
        }
    }

    private async Task CarryOutAsync(Cue cue)
    {
        if (Stopwatch.GetElapsedTime(cue.ReceivedAt) > MaxWait)
        {
            Ignore(cue.Topic, $"It had waited for more than {Durations.Format(MaxWait)}. Check the server's storage.");
            return;
        }

        if (!speaker.IsThisOne)
        {
            Ignore(cue.Topic, "This node no longer speaks for the cluster.");
            return;
        }

        try
        {
            await cues.RunAsync(cue.Topics, cue.Topic, cue.Payload);
            board.NoteHeard(MqttSettings.ConnectionName, cue.Topic);
        }
        catch (Exception failure) when (failure is InputException or UnavailableException or ConflictException)
        {
            Ignore(cue.Topic, failure.Message);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The next cue must still be heard.
            LogFailed(failure, Wording.Quote(cue.Topic));
        }
    }

    private void Ignore(string topic, string why) =>
        board.NoteIgnored(MqttSettings.ConnectionName, $"A message on {Wording.Quote(topic)} was ignored. {why}");

    [LoggerMessage(LogLevel.Error, "The MQTT cue {Topic} failed")]
    private partial void LogFailed(Exception failure, string topic);

    /// <param name="ReceivedAt">A timestamp of <see cref="Stopwatch"/>.</param>
    private sealed record Cue(MqttTopics Topics, string Topic, string Payload, long ReceivedAt);
}
