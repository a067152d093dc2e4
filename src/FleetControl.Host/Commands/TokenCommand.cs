using System.CommandLine;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Views;
using FleetControl.Venues;
using FleetControl.Venues.Files;
using FleetControl.Web.Access;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl token' makes, lists and revokes the access tokens in a server's data folder.</summary>
internal sealed class TokenCommand(Terminal terminal)
{
    private readonly Argument<string> _name = new("name")
    {
        Description = "Who or what uses it. Changes are recorded under this name.",
    };
    private readonly Option<string> _role = new("--role")
    {
        Description = "viewer (looks), operator (changes the room) or admin (also sets it up).",
        DefaultValueFactory = _ => "operator",
    };
    private readonly Option<string?> _scenes = new("--scenes")
    {
        Description = "Let it recall only these scenes, joined by commas. Its console is a page of large buttons.",
    };
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly DataOptions _data = new();

    public Command Create()
    {
        var create = new Command("create", "Make a token. It is shown this once.") { _name, _role, _scenes, _json };
        _data.AddTo(create);
        create.SetAction(CreateToken);

        var list = new Command("list", "Show the tokens' names and roles.") { _json };
        _data.AddTo(list);
        list.SetAction(ListTokens);

        var revoke = new Command("revoke", "End a token at once, also for those who are signed in with it.")
        {
            _name,
            _json,
        };
        _data.AddTo(revoke);
        revoke.SetAction(RevokeToken);

        return new Command(
            "token",
            "Make, list and revoke access tokens. Run it on the server; a running server follows at once."
        )
        {
            create,
            list,
            revoke,
        };
    }

    private void CreateToken(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(_name);
        var roleText = new SourceText(parsed.GetRequiredValue(_role));
        var role = InputException.ThrowIfProblems(problems => YamlFields.ParseEnum<Role>("--role", roleText, problems));
        var store = OpenStore(parsed);
        if (role is null or Role.Anyone)
        {
            throw new InputException("--role is viewer, operator or admin.");
        }

        var scenes = ReadScenes(parsed);
        var secret = store.Create(name, role.Value, scenes);
        terminal.Error.WriteLine("Keep this token now. Only its hash is stored.");
        var result = new NewTokenDto(name, role.Value, secret) { Scenes = scenes };
        terminal.Report(parsed.GetValue(_json), result, _ => TokenViews.Secret(secret));
    }

    /// <summary>The names are checked if the venue can be read, which it need not be to make a token.</summary>
    private ImmutableArray<string>? ReadScenes(ParseResult parsed)
    {
        if (parsed.GetValue(_scenes) is not { } text)
        {
            return null;
        }

        var names = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var venue = VenueReader.Read(_data.GetVenueFolder(parsed), new Problems());
        if (venue is not null && Array.Find(names, name => venue.FindScene(name) is null) is { } unknown)
        {
            throw InputException.NotFound("scene", unknown, venue.Scenes.Select(scene => scene.Name));
        }

        return [.. names.Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private void ListTokens(ParseResult parsed)
    {
        var tokens = TokenDto.Of(OpenStore(parsed));
        terminal.Report(parsed.GetValue(_json), tokens, TokenViews.List);
    }

    private void RevokeToken(ParseResult parsed)
    {
        OpenStore(parsed).Revoke(parsed.GetRequiredValue(_name));
        ListTokens(parsed);
    }

    private TokenStore OpenStore(ParseResult parsed) => new(_data.GetCheckedDataFolder(parsed));
}
