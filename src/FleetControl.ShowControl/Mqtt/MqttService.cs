using FleetControl.Actors;
using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Application.Connections;
using FleetControl.Domain.Venues;
using Microsoft.Extensions.Hosting;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>
/// Runs a <see cref="BrokerSession"/> while the venue has a broker and this server may speak for it. It follows the
/// venue that is in effect, and is no <see cref="ICueListener"/>, as no broker may hold up a start or refuse an edit.
/// </summary>
internal sealed class MqttService(
    VenueSource venue,
    VenueKind kind,
    FleetView view,
    SpeakingNode speaker,
    MqttInbox inbox,
    ConnectionBoard board,
    Func<MqttSettings, BrokerSession> createSession
) : BackgroundService
{
    /// <summary>A lease runs out without any event, so it has to be looked at.</summary>
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(250);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        _ = inbox.RunAsync(stoppingToken);
        try
        {
            await FollowVenueAsync(stoppingToken);
        }
        catch (OperationCanceledException) when (stoppingToken.IsCancellationRequested)
        {
            // The server is stopping.
        }
    }

    private static bool HasSameTopics(MqttSettings settings, MqttSettings? next) =>
        settings.Prefix == next?.Prefix && settings.DiscoveryPrefix == next.DiscoveryPrefix;

    private async Task FollowVenueAsync(CancellationToken stopping)
    {
        await view.Recovered.WaitAsync(stopping);
        while (true)
        {
            if (FindBrokerToServe() is { } settings)
            {
                await ServeAsync(settings, stopping);
                continue;
            }

            await Task.Delay(LookInterval, stopping);
        }
    }

    /// <returns>Null if there is none. The board then says why.</returns>
    private MqttSettings? FindBrokerToServe()
    {
        if (venue.Current.Mqtt is not { } settings)
        {
            board.Remove(MqttSettings.ConnectionName);
            return null;
        }

        if (kind.IsSimulated)
        {
            Report(isWorking: false, "These devices are simulated, so the broker is left to the real venue.");
            return null;
        }

        if (!speaker.IsThisOne)
        {
            Report(isWorking: false, "This node stands by. The cluster's oldest node connects, and shows how that is.");
            return null;
        }

        return settings;
    }

    private async Task ServeAsync(MqttSettings settings, CancellationToken stopping)
    {
        board.Remove(MqttSettings.ConnectionName);
        var session = createSession(settings);
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var running = session.RunAsync(ending.Token);
        while (!stopping.IsCancellationRequested && venue.Current.Mqtt == settings && speaker.IsThisOne)
        {
            await Task.Delay(LookInterval, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await ending.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stopping.ThrowIfCancellationRequested();

        // Another address may be the same broker, where a removal would cost Home Assistant its entities' settings.
        if (!HasSameTopics(settings, venue.Current.Mqtt))
        {
            await session.WithdrawAsync(stopping);
        }
    }

    private void Report(bool isWorking, string state) => board.Report(MqttSettings.ConnectionName, isWorking, state);
}
