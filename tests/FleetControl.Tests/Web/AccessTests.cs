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

namespace FleetControl.Tests.Web;

public sealed class AccessTests
{
    [Fact]
    public async Task Every_route_has_a_role_and_refuses_the_role_below_it()
    {
        await using var rig = new TestVenue { RequiresTokens = true }.Add("unit", Models.PjLink);
        var below = new Dictionary<Role, string?>
        {
            [Role.Viewer] = null,
            [Role.Operator] = await rig.TokenAsync("viewer"),
            [Role.Admin] = await rig.TokenAsync("operator"),
        };
        await rig.StartAsync();
        var open = new List<string>();

        foreach (
            var route in rig.Server.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>()
        )
        {
            var (path, method) = (
                route.RoutePattern.RawText!,
                route.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods[0] ?? "GET"
            );
            var role = route.Metadata.GetMetadata<RequiredRole>()?.Role;
            Assert.True(role is not null, $"{path} has no role.");
            Assert.True(
                method == "GET" || role > Role.Viewer || !path.StartsWith("/api", StringComparison.Ordinal),
                $"A viewer can {method} {path}."
            );
            if (role == Role.Anyone)
            {
                open.Add($"{method} {path}");
                continue;
            }

            var answer = await SendAsync(rig, method, Regex.Replace(path, "{.*?}", "unit"), below[role.Value]);
            Assert.Equal((path, role == Role.Viewer ? 401 : 403), (path, (int)answer.StatusCode));
        }

        Assert.Equal(
            ["GET /assets/{name}", "GET /healthz", "GET /login", "POST /login", "POST /logout"],
            open.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task A_token_is_stored_hashed_names_its_changes_and_ends_its_streams_when_revoked()
    {
        await using var rig = new TestVenue { RequiresTokens = true }.Add("unit", Models.PjLink);
        var token = await rig.TokenAsync("operator");
        await rig.StartAsync();

        Assert.Equal(0, (await rig.CliAsync($"set unit shutter=closed --token {token}")).ExitCode);
        Assert.Contains("the-operator", (await rig.CliAsync($"history --token {token}")).Out, StringComparison.Ordinal);
        Assert.DoesNotContain(token, File.ReadAllText(rig.Folder["data/tokens.json"]), StringComparison.Ordinal);
        var events = await (await SendAsync(rig, "GET", "/api/v1/events", token)).Content.ReadAsStreamAsync();
        await TestVenue.RunCliAsync("token", "revoke", "the-operator", "--data", rig.Folder["data"]);

        await Assert.ThrowsAnyAsync<IOException>(() => events.CopyToAsync(Stream.Null).WaitAsync(Eventually.Limit));
        Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync(rig, "GET", "/metrics", token)).StatusCode);
    }

    [Fact]
    public async Task Wrong_tokens_are_limited_and_do_not_lock_out_a_right_one()
    {
        await using var rig = new TestVenue { RequiresTokens = true }.Add("unit", Models.PjLink);
        var token = await rig.TokenAsync("viewer");
        await rig.StartAsync();

        var statuses = new List<int>();
        for (var attempt = 0; attempt < 11; attempt++)
        {
            statuses.Add(
                (int)
                    (
                        await rig.Http.PostAsync(
                            "login",
                            new FormUrlEncodedContent([KeyValuePair.Create("token", "guess")])
                        )
                    ).StatusCode
            );
        }

        Assert.Equal([.. Enumerable.Repeat(401, 10), 429], statuses);
        Assert.Equal(
            (429, 200),
            (
                (int)(await SendAsync(rig, "GET", "/metrics", "guess")).StatusCode,
                (int)(await SendAsync(rig, "GET", "/metrics", token)).StatusCode
            )
        );
    }

    [Theory]
    [InlineData("Origin", "http://evil.example")]
    [InlineData("Origin", "null")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Host", "evil.example")]
    public async Task On_loopback_a_page_from_another_site_cannot_drive_it(string header, string value)
    {
        await using var rig = await new TestVenue().Add("unit", Models.PjLink).StartAsync();

        var answer = await rig.Http.SendAsync(
            new HttpRequestMessage(HttpMethod.Post, "api/v1/hold?select=all") { Headers = { { header, value } } }
        );

        Assert.Equal(HttpStatusCode.Forbidden, answer.StatusCode);
        Assert.Empty(await rig.GetAsync<List<RunSummaryDto>>("runs"));
    }

    [Fact]
    public async Task With_no_token_it_does_not_listen_beyond_loopback()
    {
        using var folder = new VenueFolder();

        var result = await TestVenue.RunCliAsync("serve", "--venue", folder.Path, "--urls", "http://0.0.0.0:0");

        Assert.Equal(
            (2, true),
            (result.ExitCode, result.Error.Contains("fleetctl token create", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task HTTPS_comes_from_ordinary_Kestrel_settings()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        await using var rig = new TestVenue().Add("unit", Models.PjLink);
        rig.Folder.With("data/site.pfx", certificate.Export(X509ContentType.Pfx))
            .With(
                "data/appsettings.json",
                JsonSerializer.Serialize(
                    new
                    {
                        Kestrel = new { Certificates = new { Default = new { Path = rig.Folder["data/site.pfx"] } } },
                    }
                )
            );
        await rig.StartProcessAsync("https://127.0.0.1:0");

        using var client = new HttpClient(
            new HttpClientHandler
            {
                ServerCertificateCustomValidationCallback = (_, shown, _, _) =>
                    shown!.Thumbprint == certificate.Thumbprint,
            }
        );

        Assert.Equal(HttpStatusCode.OK, (await client.GetAsync($"{rig.Url}/healthz")).StatusCode);
    }

    [Fact]
    public async Task OpenAPI_describes_the_routes()
    {
        await using var rig = await new TestVenue().Add("unit", Models.PjLink).StartAsync();

        var patch = JsonElement
            .Parse(await rig.Http.GetStringAsync("openapi/v1.json"))
            .GetProperty("paths")
            .GetProperty("/api/v1/devices/{id}/desired")
            .GetProperty("patch");

        Assert.Matches("(?s)Idempotency-Key.*requestBody.*\"202\".*RunDto", patch.GetRawText());
    }

    private static Task<HttpResponseMessage> SendAsync(TestVenue rig, string method, string path, string? token) =>
        rig.Http.SendAsync(
            new HttpRequestMessage(new HttpMethod(method), path)
            {
                Headers = { Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token) },
            },
            HttpCompletionOption.ResponseHeadersRead
        );
}
