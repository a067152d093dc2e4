using System.Diagnostics;
using FleetControl.Actors;
using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Application.Connections;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using MQTTnet;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>Keeps a venue connected to its broker, for as long as the settings stay the same.</summary>
internal sealed class BrokerSession(
    MqttSettings settings,
    VenueSource venue,
    FleetView view,
    FleetQueries queries,
    StateDocuments documents,
    MqttInbox inbox,
    ConnectionBoard board
)
{
    private const int BatchSize = 32;

    private static readonly TimeSpan FirstRetryDelay = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan MaxRetryDelay = TimeSpan.FromSeconds(5);

    /// <summary>A connection that lasted this long was sound, so its loss is not one of a series.</summary>
    private static readonly TimeSpan SoundConnection = TimeSpan.FromSeconds(30);

    /// <summary>A recall changes a device several times in a moment. One message then serves for those.</summary>
    private static readonly TimeSpan GatheringPause = TimeSpan.FromMilliseconds(100);

    /// <summary>New settings wait this long at most for the topics of the old ones to be removed.</summary>
    private static readonly TimeSpan WithdrawalTimeout = TimeSpan.FromSeconds(10);

    private readonly MqttTopics _topics = new(settings.Prefix);
    private readonly VenueMirror _mirror = new(settings, view, queries, documents);
    private bool _hasConnected;
    private bool _isRefusalReported;
    private volatile bool _hasHomeAssistantStarted;

    /// <summary>Home Assistant says here when it has started, as a request to be told everything again.</summary>
    private string HomeAssistantStatus => $"{settings.DiscoveryPrefix}/status";

    /// <summary>Connects, and again after every failure. Only ends by being cancelled.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var delay = FirstRetryDelay;
        while (true)
        {
            var startedAt = Stopwatch.GetTimestamp();
            try
            {
                await ServeAsync(cancellation);
            }
            catch (Exception failure) when (!cancellation.IsCancellationRequested)
            {
                Report(isWorking: false, $"Not connected to {settings.Address}. {BrokerReasons.Describe(failure)}");
            }

            if (Stopwatch.GetElapsedTime(startedAt) > SoundConnection)
            {
                delay = FirstRetryDelay;
            }

            await Task.Delay(delay, cancellation);
            delay = delay * 2 < MaxRetryDelay ? delay * 2 : MaxRetryDelay;
        }
    }

    /// <summary>Removes all that was published, once <see cref="RunAsync"/> has ended.</summary>
    public async Task WithdrawAsync(CancellationToken cancellation)
    {
        if (!_hasConnected)
        {
            return;
        }

        _mirror.Withdraw();
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(WithdrawalTimeout);
        try
        {
            using var connection = new BrokerConnection(settings, venue.Folder, BrokerRole.State);
            await connection.OpenAsync(deadline.Token);
            await PublishAllDueAsync(connection, deadline.Token);
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            var why = BrokerReasons.Describe(failure);
            Ignore($"The venue's old topics could not be removed from {settings.Address}. {why}");
        }
    }

    private async Task ServeAsync(CancellationToken cancellation)
    {
        using var cues = new BrokerConnection(settings, venue.Folder, BrokerRole.Cues) { OnMessage = Receive };
        using var state = new BrokerConnection(settings, venue.Folder, BrokerRole.State)
        {
            Will = new RetainedMessage(_topics.Status, MqttTopics.Offline),
        };
        await cues.OpenAsync(cancellation);
        var mayListen = await TrySubscribeToCuesAsync(cues, cancellation);
        await state.OpenAsync(cancellation);
        ReportConnected(mayListen);

        using var changes = view.Subscribe();
        await _mirror.RestartAsync().WaitAsync(cancellation);

        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var sweep = new LeftoverSweep(settings, venue.Folder, _mirror).RunAsync(ending.Token);
        Task[] vitalWork =
        [
            cues.WatchAsync(ending.Token),
            state.WatchAsync(ending.Token),
            FollowAsync(changes, ending.Token),
            PublishAsync(state, ending.Token),
        ];
        var failed = await Task.WhenAny(vitalWork);
        await ending.CancelAsync();
        await Task.WhenAll([.. vitalWork, sweep]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await failed;
    }

    private async Task<bool> TrySubscribeToCuesAsync(BrokerConnection cues, CancellationToken cancellation)
    {
        var isAllowed = true;
        foreach (var filter in _topics.CueFilters)
        {
            isAllowed &= await cues.TrySubscribeAsync(filter, keepsRetainFlag: true, cancellation);
        }

        if (settings.HasDiscovery)
        {
            await cues.TrySubscribeAsync(HomeAssistantStatus, keepsRetainFlag: false, cancellation);
        }

        return isAllowed;
    }

    private void Receive(MqttApplicationMessage message)
    {
        if (message.Topic != HomeAssistantStatus)
        {
            inbox.Take(_topics, message);
        }
        else if (!message.Retain && message.ConvertPayloadToString() == MqttTopics.Online)
        {
            _hasHomeAssistantStarted = true;
        }
    }

    private async Task FollowAsync(Subscription changes, CancellationToken cancellation)
    {
        while (true)
        {
            var changed = await changes.NextAsync(cancellation);
            await _mirror.NoteChangedAsync(changed).WaitAsync(cancellation);
            await Task.Delay(GatheringPause, cancellation);
        }
    }

    private async Task PublishAsync(BrokerConnection connection, CancellationToken cancellation)
    {
        while (true)
        {
            if (_hasHomeAssistantStarted)
            {
                _hasHomeAssistantStarted = false;
                _mirror.Discovery.RepeatAll();
            }

            await PublishAllDueAsync(connection, cancellation);
            await Task.Delay(GatheringPause, cancellation);
        }
    }

    private async Task PublishAllDueAsync(BrokerConnection connection, CancellationToken cancellation)
    {
        while (_mirror.State.DueCount + _mirror.Discovery.DueCount > 0)
        {
            await PublishBatchAsync(connection, _mirror.State, settings.Prefix, cancellation);
            await PublishBatchAsync(connection, _mirror.Discovery, settings.DiscoveryPrefix, cancellation);
        }
    }

    private async Task PublishBatchAsync(
        BrokerConnection connection,
        MqttOutbox outbox,
        string prefix,
        CancellationToken cancellation
    )
    {
        var batch = outbox.Take(BatchSize).ConvertAll(message => FitToBroker(connection, message));
        if (batch.Count > 0 && !await connection.TryPublishAsync(batch, cancellation))
        {
            ReportRefusal($"publish under {prefix}/");
        }
    }

    /// <summary>One that is too large removes its topic, whose earlier message is no longer true.</summary>
    private RetainedMessage FitToBroker(BrokerConnection connection, RetainedMessage message)
    {
        if (connection.Fits(message))
        {
            return message;
        }

        Ignore($"{Wording.Quote(message.Topic)} is too large for the broker. Raise its limit on a packet's size.");
        return message with { Payload = "" };
    }

    private void ReportConnected(bool mayListen)
    {
        _hasConnected = true;
        _isRefusalReported = false;
        if (!mayListen)
        {
            ReportRefusal($"subscribe under {settings.Prefix}/");
            return;
        }

        Report(isWorking: true, $"Connected to {settings.Address}.");
    }

    /// <summary>The connection stays, as the broker may allow the rest.</summary>
    private void ReportRefusal(string what)
    {
        if (_isRefusalReported)
        {
            return;
        }

        _isRefusalReported = true;
        Report(
            isWorking: false,
            $"The broker at {settings.Address} does not let this user {what}. Allow that there, and restart the broker."
        );
    }

    private void Report(bool isWorking, string state) => board.Report(MqttSettings.ConnectionName, isWorking, state);

    private void Ignore(string why) => board.NoteIgnored(MqttSettings.ConnectionName, why);
}
