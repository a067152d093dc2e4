using System.Net;
using System.Net.Http.Headers;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Web.Access;

namespace FleetControl.Host.Client;

/// <summary>The HTTP API as the commands use it. A refusal becomes the exception that caused it on the server.</summary>
internal sealed class ServerClient : IDisposable
{
    private readonly HttpClient _http;

    public ServerClient(string url, string? token)
    {
        if (
            !Uri.TryCreate(
                (url.Contains("://", StringComparison.Ordinal) ? url : $"http://{url}").TrimEnd('/') + "/",
                UriKind.Absolute,
                out var address
            ) || address.Scheme is not ("http" or "https")
        )
        {
            throw new InputException(
                $"{Wording.Quote(url)} is not a server's address. Write it as http://127.0.0.1:5080."
            );
        }

        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(5),
            UseProxy = !Loopback.IsLoopback(address.Host),
        };
        _http = new HttpClient(handler) { BaseAddress = address, Timeout = Timeout.InfiniteTimeSpan };
        _http.DefaultRequestHeaders.UserAgent.ParseAdd("fleetctl");
        _http.DefaultRequestHeaders.Authorization = token is null
            ? null
            : new AuthenticationHeaderValue("Bearer", Uri.EscapeDataString(token.Trim()));
    }

    public Task<T> GetAsync<T>(ApiPath route, CancellationToken cancellation) =>
        SendAsync<T>(HttpMethod.Get, route, cancellation);

    public async Task<T> SendAsync<T>(
        HttpMethod method,
        ApiPath route,
        CancellationToken cancellation,
        object? body = null
    )
    {
        using var response = await RequestAsync(
            method,
            route,
            body,
            HttpCompletionOption.ResponseContentRead,
            cancellation
        );
        try
        {
            return (await response.Content.ReadFromJsonAsync<T>(Json.Options, cancellation))!;
        }
        catch (JsonException)
        {
            throw new UnavailableException(
                $"What answers at {_http.BaseAddress} is not a FleetControl server. Check --server."
            );
        }
    }

    /// <summary>Returns once the stream is open, so that nothing after that moment is missed.</summary>
    public async Task<IAsyncEnumerable<T>> ListenAsync<T>(ApiPath route, string kind, CancellationToken cancellation) =>
        ReadEventsAsync<T>(
            await RequestAsync(HttpMethod.Get, route, null, HttpCompletionOption.ResponseHeadersRead, cancellation),
            kind,
            cancellation
        );

    public void Dispose() => _http.Dispose();

    private static async Task<Exception> RefusalAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var details =
            response.Content.Headers.ContentType?.MediaType == "application/problem+json"
                ? await response.Content.ReadFromJsonAsync<ProblemDto>(Json.Options, cancellation)
                : null;
        var messages = details?.Problems
            ?? [details?.Detail ?? $"The server answered {(int)response.StatusCode} {response.ReasonPhrase}."];
        return response.StatusCode is HttpStatusCode.BadRequest or HttpStatusCode.NotFound
            ? new InputException([.. messages.Select(message => new Problem(null, message))])
            : new UnavailableException(messages[0]);
    }

    private async IAsyncEnumerable<T> ReadEventsAsync<T>(
        HttpResponseMessage response,
        string kind,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using var _ = response;
        await foreach (
            var item in SseParser
                .Create(await response.Content.ReadAsStreamAsync(cancellation))
                .EnumerateAsync(cancellation)
        )
        {
            if (item.EventType == kind)
            {
                yield return JsonSerializer.Deserialize<T>(item.Data, Json.Options)!;
            }
        }

        throw new UnavailableException($"The server at {_http.BaseAddress} has stopped.");
    }

    private async Task<HttpResponseMessage> RequestAsync(
        HttpMethod method,
        ApiPath route,
        object? body,
        HttpCompletionOption completion,
        CancellationToken cancellation
    )
    {
        try
        {
            using var request = new HttpRequestMessage(method, route.Path)
            {
                Content = body is null ? null : JsonContent.Create(body, options: Json.Options),
            };
            var response = await _http.SendAsync(request, completion, cancellation);
            return response.IsSuccessStatusCode ? response : throw await RefusalAsync(response, cancellation);
        }
        catch (Exception failure)
            when (failure is HttpRequestException
                || (failure is OperationCanceledException && !cancellation.IsCancellationRequested)
            )
        {
            throw new UnavailableException(
                $"No FleetControl server answers at {_http.BaseAddress}. Start one with 'fleetctl serve' or 'fleetctl demo', or give its address with --server."
            );
        }
    }

    private sealed record ProblemDto(string? Detail, string[]? Problems);
}
