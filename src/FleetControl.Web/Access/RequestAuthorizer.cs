using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace FleetControl.Web.Access;

/// <summary>The middleware that decides who a request is from, and whether they may make it.</summary>
/// <param name="needsTokens">
/// False only while the server's own addresses are loopback. Requests to the tablets' address need one either way.
/// </param>
internal sealed class RequestAuthorizer(TokenStore tokens, bool needsTokens) : IDisposable
{
    public const string CookieName = "fleet-token";

    private const string BearerPrefix = "Bearer ";

    private static readonly TimeSpan RevocationCheckInterval = TimeSpan.FromSeconds(1);

    public TokenStore Tokens => tokens;

    public WrongTokenLimiter WrongTokens { get; } = new();

    /// <summary>The token that the request was let in with, if any.</summary>
    public static Token? TokenOf(HttpContext http) => http.Features.Get<Token>();

    public static Role RoleOf(Token? token, bool needsToken)
    {
        if (token is not null)
        {
            return token.Role;
        }

        return needsToken ? Role.Anyone : Role.Admin;
    }

    public bool NeedsToken(HttpContext http) => needsTokens || TabletServer.HasReceived(http);

    public async Task InvokeAsync(HttpContext http, RequestDelegate next)
    {
        var bearerSecret = ReadBearerSecret(http.Request) ?? TokenInAddress.ReadSecret(http);
        var secret = bearerSecret ?? ReadCookieSecret(http);
        var hash = secret is null ? null : TokenStore.HashOf(secret);
        var token = tokens.Find(hash);

        var refusal = CheckSource(http) ?? await CheckRoleAsync(http, token, hasSecret: secret is not null);
        if (refusal is not null)
        {
            await refusal.ExecuteAsync(http);
            return;
        }

        http.Features.Set(token);
        await using var revocationTimer = StartRevocationTimer(http, token);
        await next(http);
    }

    public void Dispose() => WrongTokens.Dispose();

    private static string? ReadBearerSecret(HttpRequest request)
    {
        var header = request.Headers.Authorization.ToString();
        var isBearer = header.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase);
        return isBearer ? header[BearerPrefix.Length..] : null;
    }

    private string? ReadCookieSecret(HttpContext http) => NeedsToken(http) ? http.Request.Cookies[CookieName] : null;

    /// <summary>Refuses a request for where it comes from, whatever its token. Null if it may go on.</summary>
    private IResult? CheckSource(HttpContext http)
    {
        // A page from another site must not use the operator's browser as its way in.
        if (HasForeignOrigin(http.Request) || IsCrossSiteFetch(http.Request))
        {
            return Forbidden(
                "Requests from a page of another site are refused. A proxy must pass the Host header on as it is."
            );
        }

        // A name that is not ours may have been pointed at this machine by such a page's own site.
        if (!NeedsToken(http) && !IsAddressedToLoopback(http))
        {
            return Forbidden(
                "This server has no login, so it answers only as localhost or 127.0.0.1. "
                    + "Behind a proxy, start it with --require-tokens."
            );
        }

        return null;
    }

    private static bool HasForeignOrigin(HttpRequest request)
    {
        if (request.Headers.Origin is not [var origin, ..])
        {
            return false;
        }

        if (!Uri.TryCreate(origin, UriKind.Absolute, out var page))
        {
            return true;
        }

        return !page.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsCrossSiteFetch(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] == "cross-site" && request.Headers["Sec-Fetch-Mode"] != "navigate";

    private static bool IsAddressedToLoopback(HttpContext http)
    {
        var host = http.Request.Host;
        if (host.HasValue && !Loopback.IsLoopback(host.Host))
        {
            return false;
        }

        return Loopback.IsLoopback($"{http.Connection.LocalIpAddress}");
    }

    /// <summary>Refuses a request whose role is below the route's. Null if it may go on.</summary>
    private async ValueTask<IResult?> CheckRoleAsync(HttpContext http, Token? token, bool hasSecret)
    {
        if (FindRequiredRole(http) is not { } required)
        {
            return Forbidden("This route has no role, so it is closed.");
        }

        if (RoleOf(token, NeedsToken(http)) >= required)
        {
            return null;
        }

        if (token is { Scenes: not null })
        {
            return await SceneTokens.AdmitsAsync(http, token) ? null : RefuseSceneToken(http, token);
        }

        if (token is not null)
        {
            return Forbidden(
                $"This needs the role {Wording.Word(required)}, "
                    + $"and the token {Wording.Quote(token.Name)} is {Wording.Word(token.Role)}."
            );
        }

        // No token was found, so the secret is a wrong one.
        var isOverLimit = hasSecret && !WrongTokens.TryCount(http);

        // A browser whose token was revoked must always find the login page.
        var isBrowser = OpensPage(http.Request) && ReadBearerSecret(http.Request) is null;
        if (isOverLimit && !isBrowser)
        {
            return Results.Problem(
                WrongTokenLimiter.OverLimitMessage,
                statusCode: StatusCodes.Status429TooManyRequests
            );
        }

        return AskForToken(http);
    }

    private static IResult RefuseSceneToken(HttpContext http, Token token) =>
        OpensPage(http.Request)
            ? Results.LocalRedirect(SceneTokens.PanelPath)
            : Forbidden(SceneTokens.DescribeLimit(token));

    private static bool OpensPage(HttpRequest request) =>
        HttpMethods.IsGet(request.Method)
        && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    private static Role? FindRequiredRole(HttpContext http)
    {
        if (http.GetEndpoint() is RouteEndpoint route)
        {
            return route.Metadata.GetMetadata<RequiredRole>()?.Role;
        }

        // Where there is no route, or none for this method, there is only an error to see.
        return Role.Viewer;
    }

    /// <summary>Sends a browser to the login page, and tells any other client how to send a token.</summary>
    private static IResult AskForToken(HttpContext http)
    {
        if (OpensPage(http.Request))
        {
            return Results.LocalRedirect(LoginRoutes.LoginPath);
        }

        http.Response.Headers.WWWAuthenticate = "Bearer";
        return Results.Problem(
            "This server needs a valid token: 'Authorization: Bearer TOKEN', or --token. "
                + "An admin makes one under Set-up, Access, or on the server: fleetctl token create NAME --venue DIR",
            statusCode: StatusCodes.Status401Unauthorized
        );
    }

    private static IResult Forbidden(string detail) =>
        Results.Problem(detail, statusCode: StatusCodes.Status403Forbidden);

    /// <summary>An event stream or a console can stay open for weeks, and must not outlive its token.</summary>
    private Timer? StartRevocationTimer(HttpContext http, Token? token)
    {
        if (token is null)
        {
            return null;
        }

        return new Timer(_ => AbortIfRevoked(http, token), null, RevocationCheckInterval, RevocationCheckInterval);
    }

    private void AbortIfRevoked(HttpContext http, Token token)
    {
        if (tokens.Find(token.Hash) is null)
        {
            http.Abort();
        }
    }
}
