using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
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
    private int _refused;

    public WebhookListener()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        _app = builder.Build();
        _app.MapPost("/hook/{token}", async (HttpRequest request) =>
        {
            if (IsBroken)
            {
                Interlocked.Increment(ref _refused);
                return Results.StatusCode(500);
            }

            Received.Enqueue(await request.ReadFromJsonAsync<JsonElement>());
            return Results.Ok();
        });
        _app.StartAsync().GetAwaiter().GetResult();
    }

    public string Url => $"{_app.Urls.First()}/hook/secret-token";

    public bool IsBroken { get; set; }

    public int Refused => _refused;

    public ConcurrentQueue<JsonElement> Received { get; } = new();

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}

/// <summary>The server's side of SMTP, as far as delivering a message goes. It has no mailbox called <c>gone</c>.</summary>
internal sealed class SmtpListener : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public SmtpListener()
    {
        _listener.Start();
        _ = ServeAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>All that a client said, for each message.</summary>
    public ConcurrentQueue<string> Conversations { get; } = new();

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync()
    {
        while (true)
        {
            using var client = await _listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            await using var writer = new StreamWriter(client.GetStream()) { AutoFlush = true, NewLine = "\r\n" };
            var (said, isData) = ("", false);
            await writer.WriteLineAsync("220 test");
            while (await reader.ReadLineAsync() is { } line)
            {
                said += line + "\n";
                var answer = isData
                    ? line == "."
                        ? "250 taken"
                        : null
                    : line.StartsWith("RCPT TO:<gone@", StringComparison.Ordinal)
                        ? "550 no such mailbox"
                        : line[..4] switch
                        {
                            "EHLO" => "250-test\r\n250 AUTH PLAIN",
                            "AUTH" => "235 welcome",
                            "DATA" => "354 go on",
                            "QUIT" => "221 bye",
                            _ => "250 ok",
                        };
                isData = answer is null or "354 go on";
                await (answer is null ? Task.CompletedTask : writer.WriteLineAsync(answer));
            }

            Conversations.Enqueue(said);
        }
    }
}
