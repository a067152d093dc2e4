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

/// <summary>
/// The HTTP API as the commands use it. An error response becomes the exception that caused it on the server.
/// </summary>
internal sealed class ServerClient : IDisposable
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);

    private readonly HttpClient _http;

    public ServerClient(string url, string? token)
    {
        var address = ParseAddress(url);
        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = ConnectTimeout,
            UseProxy = !Loopback.IsLoopback(address.Host),
        };
        _http = new HttpClient(handler) { BaseAddress = address, Timeout = Timeout.InfiniteTimeSpan };
        _http.DefaultRequestHeaders.UserAgent.ParseAdd("fleetctl");
        if (token is not null)
        {
            var escapedToken = Uri.EscapeDataString(token.Trim());
            _http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", escapedToken);
        }
    }

    public Task<T> GetAsync<T>(ApiPath path, CancellationToken cancellation) =>
        SendAsync<T>(HttpMethod.Get, path, body: null, cancellation);

    public Task<T> PostAsync<T>(ApiPath path, CancellationToken cancellation) =>
        SendAsync<T>(HttpMethod.Post, path, body: null, cancellation);

    public Task<T> PatchAsync<T>(ApiPath path, object body, CancellationToken cancellation) =>
        SendAsync<T>(HttpMethod.Patch, path, body, cancellation);

    /// <summary>Returns once the event stream is open, so that nothing after that moment is missed.</summary>
    public async Task<IAsyncEnumerable<T>> ListenAsync<T>(
        ApiPath path,
        string eventType,
        CancellationToken cancellation
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path.Path);
        var response = await GetResponseAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        return ReadEventsAsync<T>(response, eventType, cancellation);
    }

    public void Dispose() => _http.Dispose();

    private static Uri ParseAddress(string url)
    {
        var withScheme = url.Contains("://", StringComparison.Ordinal) ? url : $"http://{url}";
        var withSlash = withScheme.TrimEnd('/') + "/";
        if (Uri.TryCreate(withSlash, UriKind.Absolute, out var address) && address.Scheme is "http" or "https")
        {
            return address;
        }

        throw new InputException($"{Wording.Quote(url)} is not a server's address. Write it as http://127.0.0.1:5080.");
    }

    private static async Task<Exception> ToExceptionAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var messages = await ReadErrorMessagesAsync(response, cancellation);
        if (response.StatusCode is HttpStatusCode.BadRequest or HttpStatusCode.NotFound)
        {
            return new InputException([.. messages.Select(message => new Problem(null, message))]);
        }

        return new UnavailableException(messages[0]);
    }

    private static async Task<string[]> ReadErrorMessagesAsync(
        HttpResponseMessage response,
        CancellationToken cancellation
    )
    {
        var fallback = $"The server answered {(int)response.StatusCode} {response.ReasonPhrase}.";
        if (response.Content.Headers.ContentType?.MediaType != "application/problem+json")
        {
            return [fallback];
        }

        var details = await response.Content.ReadFromJsonAsync<ProblemDto>(Json.Options, cancellation);
        if (details?.Problems is { } problems)
        {
            return problems;
        }

        return [details?.Detail ?? fallback];
    }

    /// <summary>A cancellation that the caller did not ask for is the connect timeout.</summary>
    private static bool IsConnectionFailure(Exception failure, CancellationToken cancellation) =>
        failure is HttpRequestException
        || (failure is OperationCanceledException && !cancellation.IsCancellationRequested);

    private async Task<T> SendAsync<T>(HttpMethod method, ApiPath path, object? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, path.Path);
        if (body is not null)
        {
            request.Content = JsonContent.Create(body, options: Json.Options);
        }

        using var response = await GetResponseAsync(request, HttpCompletionOption.ResponseContentRead, cancellation);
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

    private async Task<HttpResponseMessage> GetResponseAsync(
        HttpRequestMessage request,
        HttpCompletionOption completion,
        CancellationToken cancellation
    )
    {
        try
        {
            var response = await _http.SendAsync(request, completion, cancellation);
            if (!response.IsSuccessStatusCode)
            {
                throw await ToExceptionAsync(response, cancellation);
            }

            return response;
        }
        catch (Exception failure) when (IsConnectionFailure(failure, cancellation))
        {
            throw new UnavailableException(
                $"No FleetControl server answers at {_http.BaseAddress}. "
                    + "Start one with 'fleetctl serve' or 'fleetctl demo', or give its address with --server."
            );
        }
    }

    private async IAsyncEnumerable<T> ReadEventsAsync<T>(
        HttpResponseMessage response,
        string eventType,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using (response)
        {
            var stream = await response.Content.ReadAsStreamAsync(cancellation);
            await foreach (var item in SseParser.Create(stream).EnumerateAsync(cancellation))
            {
                if (item.EventType == eventType)
                {
                    yield return JsonSerializer.Deserialize<T>(item.Data, Json.Options)!;
                }
            }
        }

        throw new UnavailableException($"The server at {_http.BaseAddress} has stopped.");
    }

    /// <summary>The parts of an error response that are shown.</summary>
    private sealed record ProblemDto(string? Detail, string[]? Problems);
}
