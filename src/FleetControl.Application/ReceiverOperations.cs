using FleetControl.Actors.Health;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Health;
using FleetControl.Domain.Venues;

namespace FleetControl.Application;

/// <summary>Shows how those who get the alerts stand, and tests them.</summary>
internal sealed class ReceiverOperations(
    FleetQueries queries,
    FleetView view,
    NotificationSender sender,
    VenueKind kind,
    AuditTrail audit,
    TimeProvider clock
) : IDisposable
{
    public const string RehearsalNote = "This is a rehearsal, so it sends no alert, test message or heartbeat.";
    public const string NoReceiversNote = "Nobody gets the alerts. Add a webhook or a mail server under Set-up, Venue.";

    private readonly SemaphoreSlim _oneTestAtATime = new(1);

    public List<ReceiverDto> List()
    {
        var receivers = queries.Venue.Receivers;
        return [.. receivers.Select(receiver => Describe(receiver, receivers, view.Alerts))];
    }

    /// <summary>Sends each receiver one message, past its queue and without a retry.</summary>
    /// <exception cref="ConflictException">Another test is under way.</exception>
    public async Task<AlertTestDto> TestAsync(Caller by)
    {
        var venue = queries.Venue;
        if (kind.IsRehearsal)
        {
            return new AlertTestDto(Delivered: false, RehearsalNote, []);
        }

        if (venue.Receivers.IsEmpty)
        {
            return new AlertTestDto(Delivered: false, NoReceiversNote, []);
        }

        if (!await _oneTestAtATime.WaitAsync(TimeSpan.Zero))
        {
            throw new ConflictException("The alerts are being tested already. Try again in a few seconds.");
        }

        try
        {
            await audit.NoteAsync("test the alerts", by);
            var test = Notification.CreateTest(by.Name, clock.GetUtcNow());
            return Summarize(await Task.WhenAll(venue.Receivers.Select(receiver => TestAsync(receiver, test, venue))));
        }
        finally
        {
            _oneTestAtATime.Release();
        }
    }

    public void Dispose() => _oneTestAtATime.Dispose();

    private static WebhookFormat? FormatOf(Receiver receiver) => (receiver as Receiver.Webhook)?.Format;

    /// <summary>Two webhooks at one host are told apart by their places in the list.</summary>
    private static string NameOf(Receiver receiver, ImmutableArray<Receiver> all)
    {
        var hasNamesake = all.Count(other => other.Label == receiver.Label) > 1;
        return hasNamesake ? $"{receiver.Label} (no. {all.IndexOf(receiver) + 1})" : receiver.Label;
    }

    private static AlertTestDto Summarize(ReceiverTestDto[] results)
    {
        var failed = results.Count(result => !result.Delivered);
        var message =
            failed == 0
                ? "Every receiver took the test message. Check that it has arrived."
                : $"{failed} of {results.Length} did not take the test message.";
        return new AlertTestDto(Delivered: failed == 0, message, [.. results]);
    }

    private ReceiverDto Describe(Receiver receiver, ImmutableArray<Receiver> all, AlertState state)
    {
        var waiting = state.WaitingFor(receiver);
        var isWithheld = receiver is Receiver.Heartbeat && HeartbeatSchedule.IsWithheld(state, all, clock.GetUtcNow());
        var problem = isWithheld ? "not called while messages are stuck" : state.ProblemOf(receiver);
        var since = waiting.FirstOrDefault()?.QueuedAt;
        return new ReceiverDto(NameOf(receiver, all), FormatOf(receiver), waiting.Count, since, problem);
    }

    private async Task<ReceiverTestDto> TestAsync(Receiver receiver, Notification test, Venue venue)
    {
        var result = receiver is Receiver.Heartbeat heartbeat
            ? await sender.CallAsync(heartbeat)
            : await sender.DeliverAsync(receiver, test, venue);
        var name = NameOf(receiver, venue.Receivers);
        return new ReceiverTestDto(name, FormatOf(receiver), Delivered: result.Problem is null, result.Answer);
    }
}
