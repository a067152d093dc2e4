using System.CommandLine;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Views;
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
        Description = "viewer (looks), operator (changes the room) or admin (also sees and revokes tokens).",
        DefaultValueFactory = _ => "operator",
    };
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly DataOptions _data = new();

    public Command Create()
    {
        var create = new Command("create", "Make a token. It is shown this once.") { _name, _role, _json };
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

        var secret = store.Create(name, role.Value);
        terminal.Error.WriteLine("Keep this token now. Only its hash is stored.");
        var result = new
        {
            Name = name,
            Role = role,
            Token = secret,
        };
        terminal.Report(parsed.GetValue(_json), result, _ => TokenViews.Secret(secret));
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
