using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>Server-sent events.</summary>
internal static class EventStream
{
    /// <summary>Changes within this time are sent as one, which keeps a watcher cheap during a recall.</summary>
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(50);

    public static void MapEvents(this ApiRoutes api) =>
        api.Viewer.MapGet(
            "/events",
            async (
                HttpContext http,
                FleetView view,
                FleetQueries queries,
                JobOperations jobs,
                HealthOperations health
            ) =>
            {
                using var subscription = view.Subscribe();
                await WriteAsync(http, cancellation =>
                    EventsAsync(subscription, view, queries, jobs, health, cancellation)
                );
            }
        );

    public static async Task WriteAsync(
        HttpContext http,
        Func<CancellationToken, IAsyncEnumerable<(string Kind, object Data)>> events
    )
    {
        using var ending = http.UntilShutdown();
        http.Response.ContentType = "text/event-stream";
        http.Response.Headers.CacheControl = "no-store";
        var items = events(ending.Token)
            .Select(next => new SseItem<string>(JsonSerializer.Serialize(next.Data, Json.Options), next.Kind));
        await http.Response.WriteAsync(": connected\n\n", CancellationToken.None);
        await SseFormatter
            .WriteAsync(items, http.Response.Body, ending.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async IAsyncEnumerable<(string, object)> EventsAsync(
        Subscription subscription,
        FleetView view,
        FleetQueries queries,
        JobOperations jobs,
        HealthOperations health,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        while (true)
        {
            foreach (var topic in await subscription.NextAsync(cancellation))
            {
                object? data = topic.Kind switch
                {
                    TopicKind.Device when queries.Venue.Fleet.Find(topic.Id) is { } device => queries.Describe(device),
                    TopicKind.Run when view.FindRun(topic.Id) is { } run => RunDto.Of(run),
                    TopicKind.Job when queries.Venue.FindJob(topic.Id) is { } job => jobs.Describe(job.Name),
                    TopicKind.Alerts => health.Alerts(),
                    TopicKind.Venue => queries.DescribeVenue(),
                    _ => null,
                };
                if (data is not null)
                {
                    yield return (Wording.Word(topic.Kind), data);
                }
            }

            await Task.Delay(Pace, cancellation);
        }
    }
}
