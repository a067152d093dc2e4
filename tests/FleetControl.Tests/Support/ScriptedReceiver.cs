using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Tests.Support;

/// <summary>One request to a <see cref="ScriptedReceiver"/>, and the status with which it was answered.</summary>
internal sealed record ReceivedRequest(string Method, string Path, Dictionary<string, string> Headers, string Body)
{
    public long Timestamp { get; } = Stopwatch.GetTimestamp();

    public int Status { get; init; }
}

/// <summary>A real HTTP listener on loopback, which answers as a test says, and keeps every request.</summary>
internal sealed class ScriptedReceiver : IAsyncDisposable
{
    private readonly ConcurrentQueue<ReceivedRequest> _requests = new();
    private readonly WebApplication _app;

    public ScriptedReceiver()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Run(ReceiveAsync);
        _app.StartAsync().GetAwaiter().GetResult();
    }

    public string Url => _app.Urls.First();

    public Func<ReceivedRequest, HttpResponse, Task> Answer { get; set; } = (_, response) => response.WriteAsync("ok");

    public static Task Reply(HttpResponse response, int status, string body = "", string? retryAfter = null)
    {
        response.StatusCode = status;
        response.Headers.RetryAfter = retryAfter;
        return response.WriteAsync(body);
    }

    public List<ReceivedRequest> At(string path) => [.. _requests.Where(request => request.Path == path)];

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task ReceiveAsync(HttpContext http)
    {
        using var reader = new StreamReader(http.Request.Body);
        var headers = http.Request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString());
        var request = new ReceivedRequest(
            http.Request.Method,
            http.Request.Path,
            headers,
            await reader.ReadToEndAsync()
        );
        await Answer(request, http.Response);
        _requests.Enqueue(request with { Status = http.Response.StatusCode });
    }
}
