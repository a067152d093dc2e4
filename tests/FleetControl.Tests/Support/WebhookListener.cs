using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.Support;

/// <summary>A real HTTP listener that keeps what it accepts.</summary>
internal sealed class WebhookListener : IAsyncDisposable
{
    private readonly WebApplication _app;
    private int _refusedCount;

    public WebhookListener()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        _app = builder.Build();
        _app.MapPost("/hook/{token}", ReceiveAsync);
        _app.StartAsync().GetAwaiter().GetResult();
    }

    public string Url => $"{_app.Urls.First()}/hook/secret-token";

    /// <summary>While this is set, every request is answered with an error.</summary>
    public bool IsRefusing { get; set; }

    public int RefusedCount => _refusedCount;

    public ConcurrentQueue<JsonElement> Received { get; } = new();

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task<IResult> ReceiveAsync(HttpRequest request)
    {
        if (IsRefusing)
        {
            Interlocked.Increment(ref _refusedCount);
            return Results.StatusCode(StatusCodes.Status500InternalServerError);
        }

        Received.Enqueue(await request.ReadFromJsonAsync<JsonElement>());
        return Results.Ok();
    }
}
