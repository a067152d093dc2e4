using FleetControl.Application;
using FleetControl.Contracts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Access;

/// <summary>Signing in to the console and out of it. The browser keeps the token in a cookie.</summary>
internal static class LoginRoutes
{
    public const string LoginPath = "/login";

    private const string ViewportTag = """<meta name="viewport" content="width=device-width, initial-scale=1">""";
    private const string TokenInput =
        """<input name="token" type="password" autocomplete="current-password" required autofocus>""";

    private static readonly TimeSpan CookieLifetime = TimeSpan.FromDays(365);

    public static void MapLogin(this WebApplication app)
    {
        var open = app.MapGroup("").Requires(Role.Anyone).ExcludeFromDescription();
        open.MapGet(LoginPath, ShowLoginPage);
        open.MapPost(LoginPath, SignInAsync);
        open.MapPost("/logout", SignOut);
    }

    /// <summary>A browser sends the fragment to no server, so it is in no log and no Referer header.</summary>
    public static string SignInUrl(string serverUrl, string secret) => $"{serverUrl}{LoginPath}#token={secret}";

    private static IResult ShowLoginPage() =>
        LoginPage("Ask whoever runs this venue's server for a token.", StatusCodes.Status200OK);

    private static async Task<IResult> SignInAsync(HttpContext http, RequestAuthorizer authorizer)
    {
        var secret = await ReadSecretAsync(http.Request);
        if (authorizer.Tokens.Find(TokenStore.HashOf(secret)) is null)
        {
            return RefuseWrongToken(http, authorizer);
        }

        var cookie = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Strict,
            Secure = http.Request.IsHttps,
            MaxAge = CookieLifetime,
        };
        http.Response.Cookies.Append(RequestAuthorizer.CookieName, secret, cookie);
        return Results.LocalRedirect("/");
    }

    private static IResult SignOut(HttpContext http)
    {
        http.Response.Cookies.Delete(RequestAuthorizer.CookieName);
        return Results.LocalRedirect(LoginPath);
    }

    private static async Task<string> ReadSecretAsync(HttpRequest request)
    {
        if (!request.HasFormContentType)
        {
            return "";
        }

        var form = await request.ReadFormAsync();
        return form["token"].ToString().Trim();
    }

    private static IResult RefuseWrongToken(HttpContext http, RequestAuthorizer authorizer)
    {
        var isWithinLimit = authorizer.WrongTokens.TryCount(http);
        if (!isWithinLimit)
        {
            return LoginPage(WrongTokenLimiter.OverLimitMessage, StatusCodes.Status429TooManyRequests);
        }

        return LoginPage("That token is not valid. It may have been revoked.", StatusCodes.Status401Unauthorized);
    }

    private static IResult LoginPage(string hint, int status) =>
        Results.Content(
            $"""
            <!DOCTYPE html>
            <html lang="en"><meta charset="utf-8">{ViewportTag}<title>Sign in · FleetControl</title>
            <link rel="icon" href="/assets/icon.svg"><link rel="stylesheet" href="/assets/console.css">
            <main>
              <form class="card login" method="post" action="/login">
                <h1>FleetControl</h1>
                <label>Access token {TokenInput}</label>
                <p class="quiet" role="status">{hint}</p>
                <button>Sign in</button>
              </form>
            </main>
            <script src="/assets/login.js"></script>
            </html>
            """,
            "text/html",
            statusCode: status
        );
}
