using FleetControl.Domain.Health;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Actors.Health;

/// <summary>Makes one attempt to reach one receiver. A failure is its result, and is never thrown.</summary>
internal sealed class NotificationSender : IDisposable
{
    private static readonly TimeSpan DeliveryTimeout = TimeSpan.FromSeconds(15);

    private readonly WebhookClient _webhooks = new();

    public Task<DeliveryResult> DeliverAsync(Receiver receiver, Notification notification, Venue venue)
    {
        if (receiver is Receiver.Email email)
        {
            return AttemptAsync(email, timeout => MailSender.SendAsync(email, notification, venue, timeout));
        }

        var webhook = (Receiver.Webhook)receiver;
        var message = WebhookMessage.Create(webhook.Format, notification, venue);
        return AttemptAsync(webhook, timeout => _webhooks.PostAsync(webhook.Url, message, timeout));
    }

    public Task<DeliveryResult> CallAsync(Receiver.Heartbeat heartbeat) =>
        AttemptAsync(heartbeat, timeout => _webhooks.GetAsync(heartbeat.Url, timeout));

    public void Dispose() => _webhooks.Dispose();

    private static async Task<DeliveryResult> AttemptAsync(
        Receiver receiver,
        Func<CancellationToken, Task<DeliveryResult>> send
    )
    {
        using var timeout = new CancellationTokenSource(DeliveryTimeout);
        DeliveryResult result;
        try
        {
            result = await send(timeout.Token);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            var cause = timeout.IsCancellationRequested
                ? $"no answer in {Durations.Format(DeliveryTimeout)}"
                : failure.GetBaseException().Message;
            result = new DeliveryResult(DeliveryOutcome.TryLater, cause);
        }

        return result with
        {
            Answer = ReceiverAnswers.MakeSafe(result.Answer, receiver),
        };
    }
}
