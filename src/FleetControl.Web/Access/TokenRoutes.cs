using FleetControl.Web.Api;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Access;

/// <summary>The routes that list, make and revoke access tokens.</summary>
internal static class TokenRoutes
{
    public static void MapTokens(this ApiRoutes api)
    {
        api.Admin.MapGet("/tokens", (TokenOperations tokens) => tokens.List());
        api.Admin.MapPost("/tokens", CreateAsync);
        api.Admin.MapDelete("/tokens/{name}", RevokeAsync);
    }

    private static Task<NewTokenDto> CreateAsync(HttpContext http, TokenOperations tokens, TokenRequest request)
    {
        http.Response.Headers.CacheControl = "no-store";
        return tokens.CreateAsync(request, http.GetCaller());
    }

    private static async Task<List<TokenDto>> RevokeAsync(
        HttpContext http,
        RequestAuthorizer authorizer,
        TokenOperations tokens,
        string name
    )
    {
        await tokens.RevokeAsync(name, http.GetCaller(), authorizer.NeedsToken(http));
        return tokens.List();
    }
}
