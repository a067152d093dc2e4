using FleetControl.Application;
using FleetControl.Contracts;

namespace FleetControl.Web.Access;

/// <summary>An access token as it is listed: without its secret or its hash.</summary>
internal sealed record TokenDto(string Name, Role Role, DateTimeOffset CreatedAt)
{
    public static List<TokenDto> Of(TokenStore store) =>
        [.. store.All.Select(token => new TokenDto(token.Name, token.Role, token.CreatedAt))];
}
