using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Text;

namespace FleetControl.Web.Access;

/// <summary>Makes and revokes tokens for the API and the console, and notes it in the activity.</summary>
internal sealed class TokenOperations(RequestAuthorizer authorizer, FleetQueries queries, AuditTrail audit)
{
    public List<TokenDto> List() => TokenDto.Of(authorizer.Tokens);

    public async Task<NewTokenDto> CreateAsync(TokenRequest request, Caller by)
    {
        var name = request.Name?.Trim() ?? "";
        var role = request.Role ?? Role.Operator;
        var scenes = request.Scenes?.Select(scene => queries.Scene(scene ?? "").Name).Distinct().ToImmutableArray();
        var secret = authorizer.Tokens.Create(name, role, scenes);
        try
        {
            var rights = scenes is null ? Wording.Word(role) : $"only for {Wording.AllOf(scenes)}";
            await audit.NoteAsync($"make the token {name} ({rights})", by);
        }
        catch
        {
            // Nobody will see its secret, so it would only be in the way of the next attempt.
            authorizer.Tokens.Revoke(name);
            throw;
        }

        return new NewTokenDto(name, role, secret) { Scenes = scenes };
    }

    /// <param name="callerNeedsToken">Such a caller would be locked out without an admin's token.</param>
    public Task RevokeAsync(string name, Caller by, bool callerNeedsToken)
    {
        authorizer.Tokens.Revoke(name, keepsAnAdmin: callerNeedsToken);
        return audit.NoteAsync($"revoke the token {name}", by);
    }
}
