using System.Text.Json.Serialization;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Text;

namespace FleetControl.Web.Access;

/// <summary>An access token as it is listed: without its secret or its hash.</summary>
internal sealed record TokenDto(string Name, Role Role, DateTimeOffset CreatedAt)
{
    /// <summary>If it is there, the token can recall these scenes and do nothing else.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Scenes { get; init; }

    public static List<TokenDto> Of(TokenStore store) => [.. store.All.Select(Of)];

    public static TokenDto Of(Token token) =>
        new(token.Name, token.Scenes is null ? token.Role : Role.Operator, token.CreatedAt) { Scenes = token.Scenes };

    public string DescribeRights() => Scenes is null ? Wording.Word(Role) : $"only recalls {Wording.AllOf(Scenes)}";
}

/// <summary>What a token is to be made with.</summary>
/// <param name="Role">Operator, if it is left out.</param>
/// <param name="Scenes">Limits the token to recalling these.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record TokenRequest(string? Name, Role? Role = null, IReadOnlyList<string>? Scenes = null);

/// <summary>A token that has just been made, with the secret that is shown this once.</summary>
internal sealed record NewTokenDto(string Name, Role Role, string Token)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Scenes { get; init; }
}
