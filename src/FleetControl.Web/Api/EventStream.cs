using System.Net.ServerSentEvents;
using System.Text.Json;
using FleetControl.Contracts;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>One server-sent event.</summary>
internal readonly record struct ServerEvent(string Kind, string DataJson)
{
    public static ServerEvent Of<T>(string kind, T data) => new(kind, JsonSerializer.Serialize(data, Json.Options));
}

/// <summary>Answers a request with server-sent events, until the client leaves or the server stops.</summary>
internal static class EventStream
{
    public static async Task WriteAsync(
        HttpContext http,
        Func<CancellationToken, IAsyncEnumerable<ServerEvent>> readEvents
    )
    {
        using var abortOrShutdown = http.CancelOnAbortOrShutdown();
        http.Response.ContentType = "text/event-stream";
        http.Response.Headers.CacheControl = "no-store";

        var items = readEvents(abortOrShutdown.Token).Select(next => new SseItem<string>(next.DataJson, next.Kind));
        await http.Response.WriteAsync(": connected\n\n", CancellationToken.None);
        await SseFormatter
            .WriteAsync(items, http.Response.Body, abortOrShutdown.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
