using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Health;

namespace FleetControl.Actors.Health;

/// <summary>Calls a web address, and says what its answer means for the message.</summary>
internal sealed class WebhookClient : IDisposable
{
    private const int MaxAnswerBytes = 4096;

    private static readonly TimeSpan MaxConnectionAge = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan AnswerBodyTimeout = TimeSpan.FromSeconds(3);

    private readonly HttpClient _http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = MaxConnectionAge }
    );

    public async Task<DeliveryResult> PostAsync(Secret url, WebhookMessage message, CancellationToken cancellation)
    {
        using var request = CreateRequest(HttpMethod.Post, url);
        request.Content = new StringContent(message.Body, Encoding.UTF8, message.MediaType);
        foreach (var (name, value) in message.Headers)
        {
            request.Headers.Add(name, value);
        }

        return await SendAsync(request, cancellation);
    }

    public async Task<DeliveryResult> GetAsync(Secret url, CancellationToken cancellation)
    {
        using var request = CreateRequest(HttpMethod.Get, url);
        return await SendAsync(request, cancellation);
    }

    public void Dispose() => _http.Dispose();

    private static HttpRequestMessage CreateRequest(HttpMethod method, Secret secretUrl)
    {
        var url = new Uri(secretUrl.GetPlainText());
        var request = new HttpRequestMessage(method, url);
        if (url.UserInfo.Length > 0)
        {
            var login = Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo)));
            request.Headers.Authorization = new AuthenticationHeaderValue("Basic", login);
        }

        return request;
    }

    private static DeliveryOutcome Classify(HttpResponseMessage response) =>
        response.StatusCode switch
        {
            _ when response.IsSuccessStatusCode => DeliveryOutcome.Delivered,
            HttpStatusCode.TooManyRequests or HttpStatusCode.RequestTimeout => DeliveryOutcome.TryLater,
            >= HttpStatusCode.InternalServerError => DeliveryOutcome.TryLater,
            HttpStatusCode.BadRequest
            or HttpStatusCode.RequestEntityTooLarge
            or HttpStatusCode.UnsupportedMediaType
            or HttpStatusCode.UnprocessableEntity => DeliveryOutcome.MessageRefused,
            _ => DeliveryOutcome.AddressRefused,
        };

    /// <summary>A date goes by the receiver's clock. .NET's own parser reads no fraction of a second.</summary>
    private static TimeSpan ReadRetryAfter(HttpResponseHeaders headers)
    {
        if (!headers.NonValidated.TryGetValues("Retry-After", out var values))
        {
            return TimeSpan.Zero;
        }

        var text = values.ToString();
        var seconds = 0d;
        if (RetryConditionHeaderValue.TryParse(text, out var condition) && condition.Date is { } date)
        {
            seconds = (date - (headers.Date ?? DateTimeOffset.UtcNow)).TotalSeconds;
        }
        else if (decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
        {
            seconds = (double)number;
        }

        return TimeSpan.FromSeconds(Math.Clamp(seconds, 0, OutboxUpkeep.MaxPendingAge.TotalSeconds));
    }

    /// <summary>The status has already decided, so a body that is endless, slow or cut off changes nothing.</summary>
    private static async Task<string> ReadStartOfBodyAsync(HttpContent content)
    {
        using var timeout = new CancellationTokenSource(AnswerBodyTimeout);
        var buffer = new byte[MaxAnswerBytes];
        try
        {
            await using var body = await content.ReadAsStreamAsync(timeout.Token);
            var count = await body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, timeout.Token);
            return Encoding.UTF8.GetString(buffer, 0, count);
        }
        catch (Exception failure) when (failure is IOException or HttpRequestException or OperationCanceledException)
        {
            return "";
        }
    }

    private async Task<DeliveryResult> SendAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        var status = $"{(int)response.StatusCode} {response.ReasonPhrase}";
        var body = await ReadStartOfBodyAsync(response.Content);
        var isWebPage = body.TrimStart().StartsWith('<');
        var answer = isWebPage || string.IsNullOrWhiteSpace(body) ? status : $"{status}: {body}";
        return new DeliveryResult(Classify(response), answer, ReadRetryAfter(response.Headers));
    }
}
