using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Web.Api;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Access;

internal sealed record TokenDto(string Name, Role Role, DateTimeOffset CreatedAt)
{
    public static List<TokenDto> Of(TokenStore store) =>
        [.. store.All.Select(token => new TokenDto(token.Name, token.Role, token.CreatedAt))];
}

internal static class AccessRoutes
{
    public static void MapTokens(this ApiRoutes api)
    {
        api.Admin.MapGet("/tokens", (RequestAuthorizer gate) => TokenDto.Of(gate.Tokens));

        api.Admin.MapDelete(
            "/tokens/{name}",
            async (HttpContext http, RequestAuthorizer gate, AuditTrail audit, string name) =>
            {
                gate.Tokens.Revoke(name);
                await audit.NoteAsync($"revoke the token {name}", http.Caller());
                return TokenDto.Of(gate.Tokens);
            }
        );
    }

    public static void MapLogin(this WebApplication app)
    {
        var open = app.MapGroup("").Requires(Role.Anyone).ExcludeFromDescription();
        open.MapGet("/login", () => Page("Ask whoever runs this venue's server for a token.", StatusCodes.Status200OK));

        open.MapPost("/login", async (HttpContext http, RequestAuthorizer gate) =>
        {
            var secret = http.Request.HasFormContentType
                ? (await http.Request.ReadFormAsync())["token"].ToString().Trim()
                : "";
            if (gate.Tokens.Find(TokenStore.HashOf(secret)) is null)
            {
                return gate.IsFailingTooOften(http)
                    ? Page("Too many wrong tokens. Try again in a minute.", 429)
                    : Page("That token is not valid. It may have been revoked.", 401);
            }

            http.Response.Cookies.Append(
                RequestAuthorizer.Cookie,
                secret,
                new CookieOptions
                {
                    HttpOnly = true,
                    SameSite = SameSiteMode.Strict,
                    Secure = http.Request.IsHttps,
                    MaxAge = TimeSpan.FromDays(365),
                }
            );
            return Results.LocalRedirect("/");
        });

        open.MapPost("/logout", (HttpContext http) =>
        {
            http.Response.Cookies.Delete(RequestAuthorizer.Cookie);
            return Results.LocalRedirect("/login");
        });
    }

    private static IResult Page(string hint, int status) =>
        Results.Content(
            $"""
            <!DOCTYPE html>
            <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>Sign in · FleetControl</title>
            <link rel="icon" href="/assets/icon.svg"><link rel="stylesheet" href="/assets/console.css">
            <form class="card login" method="post" action="/login">
              <h1>FleetControl</h1>
              <label>Access token <input name="token" type="password" autocomplete="current-password" required autofocus></label>
              <p class="quiet" role="status">{hint}</p>
              <button>Sign in</button>
            </form>
            </html>
            """,
            "text/html",
            statusCode: status
        );
}
