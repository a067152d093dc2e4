using FleetControl.Application;
using FleetControl.Web.Api;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Access;

/// <summary>The routes that list and revoke access tokens.</summary>
internal static class TokenRoutes
{
    public static void MapTokens(this ApiRoutes api)
    {
        api.Admin.MapGet("/tokens", (RequestAuthorizer authorizer) => TokenDto.Of(authorizer.Tokens));
        api.Admin.MapDelete("/tokens/{name}", RevokeAsync);
    }

    private static async Task<List<TokenDto>> RevokeAsync(
        HttpContext http,
        RequestAuthorizer authorizer,
        AuditTrail audit,
        string name
    )
    {
        authorizer.Tokens.Revoke(name);
        await audit.NoteAsync($"revoke the token {name}", http.GetCaller());
        return TokenDto.Of(authorizer.Tokens);
    }
}
