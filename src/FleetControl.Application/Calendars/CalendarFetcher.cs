using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Unicode;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Calendars;
using FleetControl.Venues.Files;

namespace FleetControl.Application.Calendars;

/// <summary>Gets a calendar's text from its file or its address.</summary>
internal sealed class CalendarFetcher(string venueFolder) : IDisposable
{
    public const int MaxBytes = MaxMegabytes * 1024 * 1024;

    private const int MaxMegabytes = 10;
    private const int MaxRedirects = 5;
    private const int ChunkBytes = 64 * 1024;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);

    private readonly HttpClient _http = new(
        new SocketsHttpHandler
        {
            AutomaticDecompression = DecompressionMethods.All,
            MaxAutomaticRedirections = MaxRedirects,
            UseCookies = false,
        }
    );

    /// <exception cref="CalendarException">It cannot be had.</exception>
    public async Task<string> FetchAsync(CalendarSource source, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeLimit);
        try
        {
            // Opening a file on a share that is down takes no notice of the deadline.
            var bytes = await Task.Run(() => GetBytesAsync(source, deadline.Token), deadline.Token)
                .WaitAsync(deadline.Token);
            return TextFile.Decode(Unfold(bytes), new SourceLocation(source.Name), new Problems()) ?? "";
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new CalendarException($"It did not arrive within {Durations.Format(TimeLimit)}.");
        }
    }

    public void Dispose() => _http.Dispose();

    /// <summary>A long line may be folded in the middle of a character, so it is joined before it is decoded.</summary>
    private static byte[] Unfold(byte[] bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return bytes;
        }

        var unfolded = Encoding.Latin1.GetString(bytes).Replace("\r\n ", "", StringComparison.Ordinal);
        return Encoding.Latin1.GetBytes(unfolded);
    }

    private static async Task<byte[]> ReadWithinLimitAsync(Stream stream, CancellationToken cancellation)
    {
        using var bytes = new MemoryStream();
        var chunk = new byte[ChunkBytes];
        while (await stream.ReadAsync(chunk, cancellation) is var count and > 0)
        {
            bytes.Write(chunk, 0, count);
            if (bytes.Length > MaxBytes)
            {
                throw new CalendarException($"It is larger than the limit of {MaxMegabytes} MB. Use a smaller one.");
            }
        }

        return bytes.ToArray();
    }

    private static HttpRequestMessage CreateRequest(Uri url)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.Accept.ParseAdd("text/calendar, */*;q=0.5");
        request.Headers.UserAgent.ParseAdd("FleetControl");
        request.Headers.ConnectionClose = true;
        if (url.UserInfo.Length > 0)
        {
            var login = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo));
            request.Headers.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(login));
        }

        return request;
    }

    private static string DescribeRefusal(Uri url, HttpStatusCode status)
    {
        var cure = (int)status switch
        {
            401 or 403 => " It wants a login: use the calendar's secret or published address.",
            404 or 410 => " Copy the calendar's address again.",
            _ => "",
        };
        return $"{url.Host} answers with the error {(int)status}.{cure}";
    }

    /// <summary>The exception's own message may quote an address that the server redirected to.</summary>
    private static string DescribeFailure(Uri url, Exception failure) =>
        (failure as HttpRequestException)?.HttpRequestError switch
        {
            HttpRequestError.NameResolutionError => $"The name {url.Host} is not found. Check it, and the network.",
            HttpRequestError.ConnectionError => $"{url.Host} cannot be reached.",
            HttpRequestError.SecureConnectionError =>
                $"There is no secure connection to {url.Host}. Check its certificate, and this machine's clock.",
            _ => $"The answer of {url.Host} broke off, or makes no sense.",
        };

    private Task<byte[]> GetBytesAsync(CalendarSource source, CancellationToken cancellation)
    {
        if (source.File is { } file)
        {
            return ReadFileAsync(Path.GetFullPath(file, Path.GetFullPath(venueFolder)), cancellation);
        }

        if (source.Url is { } url)
        {
            return DownloadAsync(new Uri(url.GetPlainText()), cancellation);
        }

        throw new CalendarException("Its address is secret, so this copy of the venue lacks it. Enter it again.");
    }

    private static async Task<byte[]> ReadFileAsync(string path, CancellationToken cancellation)
    {
        try
        {
            var share = FileShare.ReadWrite | FileShare.Delete;
            await using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, share);
            return await ReadWithinLimitAsync(stream, cancellation);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new CalendarException(failure.Message);
        }
    }

    private async Task<byte[]> DownloadAsync(Uri url, CancellationToken cancellation)
    {
        try
        {
            using var request = CreateRequest(url);
            using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (!response.IsSuccessStatusCode)
            {
                throw new CalendarException(DescribeRefusal(url, response.StatusCode));
            }

            await using var stream = await response.Content.ReadAsStreamAsync(cancellation);
            return await ReadWithinLimitAsync(stream, cancellation);
        }
        catch (Exception failure) when (failure is not (CalendarException or OperationCanceledException))
        {
            throw new CalendarException(DescribeFailure(url, failure));
        }
    }
}
