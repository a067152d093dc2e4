using Akka.Event;
using FleetControl.Domain.Devices;
using FleetControl.Storage;

namespace FleetControl.Actors.Devices;

/// <summary>Tells the world what is worth telling of one device's status, and keeps its history.</summary>
/// <param name="burst">How long the steps of one change may take and still count as one moment.</param>
internal sealed class StatusReporter(EventStream events, DeviceHistory history, ILoggingAdapter log, TimeSpan burst)
{
    private DeviceStatus? _published;
    private DateTimeOffset _publishedAt;

    /// <param name="isWorking">Another step of a change follows at once.</param>
    public void Report(DeviceStatus status, bool isWorking, DateTimeOffset now)
    {
        var isNews = _published is null || status.IsNewsAfter(_published);
        foreach (var happened in isNews && _published is not null ? DeviceEvent.Between(_published, status, now) : [])
        {
            history.Record(status.Id, happened);
            if (happened.Kind is "blocked" or "rejected")
            {
                log.Info("{Device} {Event}", status.Id, happened.Message);
            }
        }

        // From one step of a change to the next, a moment apart, there is nothing that anyone could see or need act on.
        var isPassing =
            _published is not null && isWorking && status.IsStepAfter(_published) && now - _publishedAt < burst;
        if (!isPassing && (isNews || status.Observed != _published!.Observed))
        {
            (_published, _publishedAt) = (status, now);
            events.Publish(new StatusPublished(status, isNews));
        }
    }

    public void Repeat()
    {
        if (_published is not null)
        {
            events.Publish(new StatusPublished(_published, IsNews: true));
        }
    }
}
