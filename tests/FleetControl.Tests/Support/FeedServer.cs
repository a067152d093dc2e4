using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.Support;

/// <summary>A real HTTP server with one calendar, at a secret address.</summary>
internal sealed class FeedServer : IAsyncDisposable
{
    public const string Token = "private-7f3a9c";

    private readonly WebApplication _app;

    public FeedServer(string text)
    {
        Text = text;
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        _app = builder.Build();
        _app.MapGet($"/{Token}/basic.ics", Answer);
        _app.MapGet("/moved", () => Results.Redirect(Url));
        _app.StartAsync().GetAwaiter().GetResult();
    }

    public string Root => _app.Urls.First();

    public string Url => $"{Root}/{Token}/basic.ics";

    /// <summary>While this is null, every request is answered with an error.</summary>
    public string? Text { get; set; }

    /// <summary>The Authorization header of the latest request. Null until there has been one.</summary>
    public string? LastLogin { get; private set; }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private IResult Answer(HttpRequest request)
    {
        LastLogin = request.Headers.Authorization.ToString();
        return Text is { } text
            ? Results.Text(text, "text/calendar")
            : Results.StatusCode(StatusCodes.Status503ServiceUnavailable);
    }
}
