using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using System.Text.RegularExpressions;
using FleetControl.Contracts;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.Web.Access;

/// <summary>Who may use the server: roles, tokens, pages of other sites, and HTTPS.</summary>
public sealed class AccessTests
{
    [Fact]
    public async Task Every_route_has_a_role_and_refuses_the_role_below_it()
    {
        await using var venue = new TestVenue { RequiresTokens = true }.AddDevice("unit", Models.PjLink);
        var tokenBelow = new Dictionary<Role, string?>
        {
            [Role.Viewer] = null,
            [Role.Operator] = await venue.CreateTokenAsync("viewer"),
            [Role.Admin] = await venue.CreateTokenAsync("operator"),
        };
        await venue.StartAsync();
        var routes = venue.Server.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>();
        var openRoutes = new List<string>();

        foreach (var route in routes)
        {
            var path = route.RoutePattern.RawText!;
            var method = route.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods[0] ?? "GET";
            var role = route.Metadata.GetMetadata<RequiredRole>()?.Role;
            Assert.True(role is not null, $"{path} has no role.");

            var isApiWrite = method != "GET" && path.StartsWith("/api", StringComparison.Ordinal);
            Assert.False(isApiWrite && role.Value <= Role.Viewer, $"A viewer can {method} {path}.");
            if (role == Role.Anyone)
            {
                openRoutes.Add($"{method} {path}");
                continue;
            }

            var response = await SendAsync(venue, method, Regex.Replace(path, "{.*?}", "unit"), tokenBelow[role.Value]);
            var expected = role == Role.Viewer ? HttpStatusCode.Unauthorized : HttpStatusCode.Forbidden;
            Assert.True(response.StatusCode == expected, $"{path} answered {response.StatusCode}, not {expected}.");
        }

        Assert.Equal(
            ["GET /assets/{name}", "GET /healthz", "GET /login", "POST /login", "POST /logout"],
            openRoutes.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task A_token_is_stored_hashed_names_its_changes_and_ends_its_streams_when_revoked()
    {
        await using var venue = new TestVenue { RequiresTokens = true }.AddDevice("unit", Models.PjLink);
        var token = await venue.CreateTokenAsync("operator");
        await venue.StartAsync();

        var set = await venue.RunCommandAsync($"set unit shutter=closed --token {token}");
        var history = await venue.RunCommandAsync($"history --token {token}");
        Assert.Equal(0, set.ExitCode);
        Assert.Contains("the-operator", history.Out, StringComparison.Ordinal);
        Assert.DoesNotContain(token, File.ReadAllText(venue.Folder["data/tokens.json"]), StringComparison.Ordinal);

        var eventsResponse = await SendAsync(venue, "GET", "/api/v1/events", token);
        var events = await eventsResponse.Content.ReadAsStreamAsync();
        await TestVenue.RunCliAsync("token", "revoke", "the-operator", "--data", venue.Folder["data"]);

        await Assert.ThrowsAnyAsync<IOException>(() => events.CopyToAsync(Stream.Null).WaitAsync(Eventually.Timeout));
        Assert.Equal(HttpStatusCode.Unauthorized, await GetMetricsStatusAsync(venue, token));
    }

    [Fact]
    public async Task Wrong_tokens_are_limited_and_do_not_lock_out_a_right_one()
    {
        const int AllowedAttempts = 10;
        await using var venue = new TestVenue { RequiresTokens = true }.AddDevice("unit", Models.PjLink);
        var token = await venue.CreateTokenAsync("viewer");
        await venue.StartAsync();

        for (var attempt = 0; attempt < AllowedAttempts; attempt++)
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await SignInAsync(venue, "guess"));
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, await SignInAsync(venue, "guess"));
        Assert.Equal(HttpStatusCode.TooManyRequests, await GetMetricsStatusAsync(venue, "guess"));
        Assert.Equal(HttpStatusCode.OK, await GetMetricsStatusAsync(venue, token));
    }

    [Fact]
    public async Task Wrong_cookies_are_limited_too_but_a_browser_still_finds_the_login_page_and_signs_in()
    {
        const int AllowedAttempts = 10;
        await using var venue = new TestVenue { RequiresTokens = true }.AddDevice("unit", Models.PjLink);
        var token = await venue.CreateTokenAsync("viewer");
        await venue.StartAsync();
        var cookies = new CookieContainer();
        cookies.Add(new Uri(venue.Url), new Cookie(RequestAuthorizer.CookieName, "revoked"));
        using var browser = new HttpClient(new HttpClientHandler { CookieContainer = cookies });

        for (var attempt = 0; attempt < AllowedAttempts; attempt++)
        {
            Assert.Equal(HttpStatusCode.Unauthorized, (await browser.GetAsync(venue.Url)).StatusCode);
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, (await browser.GetAsync(venue.Url)).StatusCode);
        browser.DefaultRequestHeaders.Accept.ParseAdd("text/html");
        Assert.Contains("Access token", await browser.GetStringAsync(venue.Url), StringComparison.Ordinal);
        using var form = new FormUrlEncodedContent([KeyValuePair.Create("token", token)]);
        var signedIn = await browser.PostAsync($"{venue.Url}/login", form);
        Assert.Equal("/", signedIn.EnsureSuccessStatusCode().RequestMessage!.RequestUri!.AbsolutePath);
    }

    [Theory]
    [InlineData("Origin", "http://evil.example")]
    [InlineData("Origin", "null")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Host", "evil.example")]
    public async Task On_loopback_a_page_from_another_site_cannot_drive_the_server(string header, string value)
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();

        var response = await venue.Http.SendAsync(
            new HttpRequestMessage(HttpMethod.Post, "api/v1/hold?select=all") { Headers = { { header, value } } }
        );

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
        Assert.Empty(await venue.GetAsync<List<RunSummaryDto>>("runs"));
    }

    [Fact]
    public async Task With_no_token_the_server_does_not_listen_beyond_loopback()
    {
        using var folder = new VenueFolder();

        var result = await TestVenue.RunCliAsync("serve", "--venue", folder.Path, "--urls", "http://0.0.0.0:0");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("fleetctl token create", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task HTTPS_comes_from_ordinary_Kestrel_settings()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        var certificates = new { Default = new { Path = venue.Folder["data/site.pfx"] } };
        var settings = new { Kestrel = new { Certificates = certificates } };
        venue.Folder.WithFile("data/site.pfx", certificate.Export(X509ContentType.Pfx));
        venue.Folder.WithFile("data/appsettings.json", JsonSerializer.Serialize(settings));
        await venue.StartProcessAsync("https://127.0.0.1:0");

        using var client = new HttpClient(
            new HttpClientHandler
            {
                ServerCertificateCustomValidationCallback = (_, shown, _, _) =>
                    shown!.Thumbprint == certificate.Thumbprint,
            }
        );

        Assert.Equal(HttpStatusCode.OK, (await client.GetAsync($"{venue.Url}/healthz")).StatusCode);
    }

    private static async Task<HttpStatusCode> SignInAsync(TestVenue venue, string token)
    {
        using var form = new FormUrlEncodedContent([KeyValuePair.Create("token", token)]);
        var response = await venue.Http.PostAsync("login", form);
        return response.StatusCode;
    }

    private static async Task<HttpStatusCode> GetMetricsStatusAsync(TestVenue venue, string token)
    {
        var response = await SendAsync(venue, "GET", "/metrics", token);
        return response.StatusCode;
    }

    private static Task<HttpResponseMessage> SendAsync(TestVenue venue, string method, string path, string? token) =>
        venue.Http.SendAsync(
            new HttpRequestMessage(new HttpMethod(method), path)
            {
                Headers = { Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token) },
            },
            HttpCompletionOption.ResponseHeadersRead
        );
}
