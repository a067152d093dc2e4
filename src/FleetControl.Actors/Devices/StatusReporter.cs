using Akka.Event;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Storage;

namespace FleetControl.Actors.Devices;

/// <summary>Publishes one device's status when it has changed enough to matter, and records its history.</summary>
/// <param name="burst">How long the steps of one change may take and still count as one moment.</param>
internal sealed class StatusReporter(
    DeviceSpec device,
    EventStream events,
    DeviceHistory history,
    ILoggingAdapter log,
    TimeSpan burst
)
{
    private DeviceStatus? _published;
    private DateTimeOffset _publishedAt;

    /// <param name="isWorking">Another step of a change follows at once.</param>
    public void Report(DeviceStatus status, bool isWorking, DateTimeOffset now)
    {
        if (_published is not { } previous)
        {
            Publish(status, isNews: true, now);
            return;
        }

        var isNews = status.HasChangedSince(previous);
        if (isNews)
        {
            RecordEvents(previous, status, now);
        }

        // Between two steps of a change, a moment apart, there is nothing that anyone could see or need act on.
        var isBetweenSteps = isWorking && status.IsIntermediateAfter(previous) && now - _publishedAt < burst;
        if (isBetweenSteps)
        {
            return;
        }

        if (isNews || status.Observed != previous.Observed)
        {
            Publish(status, isNews, now);
        }
    }

    public void Record(DeviceEvent deviceEvent)
    {
        history.Record(device, deviceEvent);
        if (deviceEvent.Kind is "blocked" or "rejected" or DeviceEvent.Replayed)
        {
            log.Info("{Device} {Event}", device.Id, deviceEvent.Message);
        }
    }

    public void Republish()
    {
        if (_published is not null)
        {
            events.Publish(new StatusPublished(_published, IsNews: true));
        }
    }

    private void RecordEvents(DeviceStatus previous, DeviceStatus status, DateTimeOffset now)
    {
        foreach (var deviceEvent in DeviceEvent.Between(previous, status, now))
        {
            Record(deviceEvent);
        }
    }

    private void Publish(DeviceStatus status, bool isNews, DateTimeOffset now)
    {
        _published = status;
        _publishedAt = now;
        events.Publish(new StatusPublished(status, isNews));
    }
}
