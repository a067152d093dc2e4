using System.Net;
using System.Threading.RateLimiting;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Access;

/// <summary>Decides who a request is from, and whether they may make it.</summary>
/// <param name="needsTokens">False only while the server listens on this machine alone.</param>
internal sealed class RequestAuthorizer(TokenStore tokens, bool needsTokens) : IDisposable
{
    public const string Cookie = "fleet-token";
    public const int FailuresPerMinute = 10;

    private static readonly TimeSpan RevocationPace = TimeSpan.FromSeconds(1);

    private readonly PartitionedRateLimiter<HttpContext> _failures = PartitionedRateLimiter.Create<
        HttpContext,
        IPAddress
    >(http =>
        RateLimitPartition.GetFixedWindowLimiter(
            http.Connection.RemoteIpAddress ?? IPAddress.None,
            _ => new FixedWindowRateLimiterOptions { PermitLimit = FailuresPerMinute, Window = TimeSpan.FromMinutes(1) }
        )
    );

    public TokenStore Tokens => tokens;

    public static Token? TokenOf(HttpContext http) => http.Features.Get<Token>();

    public Role RoleOf(Token? token) => token?.Role ?? (needsTokens ? Role.Anyone : Role.Admin);

    /// <summary>Counts a wrong token against its sender. A right one always works, so that a stranger cannot lock the show out.</summary>
    public bool IsFailingTooOften(HttpContext http)
    {
        using var lease = _failures.AttemptAcquire(http);
        return !lease.IsAcquired;
    }

    public async Task PassAsync(HttpContext http, RequestDelegate next)
    {
        var bearer =
            http.Request.Headers.Authorization.ToString() is var header
            && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
                ? header[7..]
                : null;
        var presented = bearer ?? (needsTokens ? http.Request.Cookies[Cookie] : null);
        var token = tokens.Find(presented is null ? null : TokenStore.HashOf(presented));
        if (Refusal(http, token, isWrongToken: bearer is not null && token is null) is { } refusal)
        {
            await refusal.ExecuteAsync(http);
            return;
        }

        // An event stream or a console can stay open for weeks, and must not outlive its token.
        http.Features.Set(token);
        await using var watch = token is null
            ? null
            : new Timer(_ => AbortIfRevoked(http, token), null, RevocationPace, RevocationPace);
        await next(http);
    }

    public void Dispose() => _failures.Dispose();

    private static IResult Problem(int status, string detail) => Results.Problem(detail, statusCode: status);

    /// <summary>A page from another site must not use the operator's browser as its way in.</summary>
    private static bool IsFromAnotherSite(HttpRequest request) =>
        (
            request.Headers.Origin is [var origin, ..]
            && !(
                Uri.TryCreate(origin, UriKind.Absolute, out var page)
                && page.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
            )
        ) || (request.Headers["Sec-Fetch-Site"] == "cross-site" && request.Headers["Sec-Fetch-Mode"] != "navigate");

    private void AbortIfRevoked(HttpContext http, Token token)
    {
        if (tokens.Find(token.Hash) is null)
        {
            http.Abort();
        }
    }

    private IResult? Refusal(HttpContext http, Token? token, bool isWrongToken)
    {
        // Where there is no route, or none for this method, there is only an error to see.
        var required = http.GetEndpoint() is Microsoft.AspNetCore.Routing.RouteEndpoint route
            ? route.Metadata.GetMetadata<RequiredRole>()?.Role
            : Role.Viewer;
        return required switch
        {
            _ when IsFromAnotherSite(http.Request) => Problem(
                403,
                "Requests from a page of another site are refused. A proxy must pass the Host header on as it is."
            ),

            // A name that is not ours may have been pointed at this machine by such a page's own site.
            _ when !needsTokens
                    && (
                        (http.Request.Host.HasValue && !Loopback.IsLoopback(http.Request.Host.Host))
                        || !Loopback.IsLoopback($"{http.Connection.LocalIpAddress}")
                    ) => Problem(
                403,
                "This server has no login, so it answers only as localhost or 127.0.0.1. Behind a proxy, start it with --require-tokens."
            ),
            null => Problem(403, "This route has no role, so it is closed."),
            _ when required <= RoleOf(token) => null,
            _ when token is not null => Problem(
                403,
                $"This needs the role {Wording.Word(required.Value)}, and the token {Wording.Quote(token.Name)} is {Wording.Word(token.Role)}."
            ),
            _ when isWrongToken && IsFailingTooOften(http) => Problem(
                429,
                "Too many wrong tokens. Try again in a minute."
            ),
            _ when HttpMethods.IsGet(http.Request.Method)
                    && http.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal) =>
                Results.LocalRedirect("/login"),
            _ => Unauthorized(http),
        };
    }

    private static IResult Unauthorized(HttpContext http)
    {
        http.Response.Headers.WWWAuthenticate = "Bearer";
        return Problem(
            401,
            "This server needs a valid token: 'Authorization: Bearer TOKEN', or --token. Make one on the server: fleetctl token create NAME --venue DIR"
        );
    }
}
