using System.Runtime.CompilerServices;
using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The route that streams the changes of the read model.</summary>
internal static class EventRoutes
{
    public static void MapEvents(this ApiRoutes api) => api.Viewer.MapGet("/events", StreamEventsAsync);

    private static async Task StreamEventsAsync(
        HttpContext http,
        FleetView view,
        FleetQueries queries,
        JobOperations jobs,
        HealthOperations health
    )
    {
        using var subscription = view.Subscribe();
        var reader = new ChangeEventReader(view, queries, jobs, health);
        await EventStream.WriteAsync(http, cancellation => reader.ReadAsync(subscription, cancellation));
    }

    /// <summary>Turns each topic that has changed into an event with its present state.</summary>
    private sealed class ChangeEventReader(
        FleetView view,
        FleetQueries queries,
        JobOperations jobs,
        HealthOperations health
    )
    {
        /// <summary>Changes within this time are sent as one, which keeps a watcher cheap during a recall.</summary>
        private static readonly TimeSpan BatchInterval = TimeSpan.FromMilliseconds(50);

        public async IAsyncEnumerable<ServerEvent> ReadAsync(
            Subscription subscription,
            [EnumeratorCancellation] CancellationToken cancellation
        )
        {
            while (true)
            {
                var changed = await subscription.NextAsync(cancellation);
                foreach (var topic in changed)
                {
                    if (ToEvent(topic) is { } next)
                    {
                        yield return next;
                    }
                }

                await Task.Delay(BatchInterval, cancellation);
            }
        }

        /// <summary>Null if the device, run or job is gone.</summary>
        private ServerEvent? ToEvent(Topic topic)
        {
            var kind = Wording.Word(topic.Kind);
            switch (topic.Kind)
            {
                case TopicKind.Device:
                    var device = queries.Venue.Fleet.Find(topic.Id);
                    return device is null ? null : ServerEvent.Of(kind, queries.Describe(device));
                case TopicKind.Run:
                    var run = view.FindRun(topic.Id);
                    return run is null ? null : ServerEvent.Of(kind, RunDto.Of(run));
                case TopicKind.Job:
                    var job = queries.Venue.FindJob(topic.Id);
                    return job is null ? null : ServerEvent.Of(kind, jobs.Describe(job.Name));
                case TopicKind.Alerts:
                    return ServerEvent.Of(kind, health.Alerts());
                case TopicKind.Venue:
                    return ServerEvent.Of(kind, queries.DescribeVenue());
                default:
                    return null;
            }
        }
    }
}
