using System.CommandLine;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Views;
using FleetControl.Venues.Files;
using FleetControl.Web.Access;

namespace FleetControl.Host.Commands;

internal static class TokenCommand
{
    public static Command Create(Terminal terminal)
    {
        var (data, json) = (new DataOptions(), Options.Json());
        var name = new Argument<string>("name")
        {
            Description = "Who or what uses it. Changes are recorded under this name.",
        };
        var role = new Option<string>("--role")
        {
            Description = "viewer (looks), operator (changes the room) or admin (also sees and revokes tokens).",
            DefaultValueFactory = _ => "operator",
        };

        var create = data.AddTo(new Command("create", "Make a token. It is shown this once.") { name, role, json });
        create.SetAction(parsed =>
        {
            var chosen = InputException.Checked(problems =>
                Fields.Choice<Role>("--role", new SourceText(parsed.GetRequiredValue(role)), problems)
            );
            var secret = new TokenStore(data.FolderOfServer(parsed)).Create(
                parsed.GetRequiredValue(name),
                chosen is > Role.Anyone
                    ? chosen.Value
                    : throw new InputException("--role is viewer, operator or admin.")
            );
            terminal.Error.WriteLine("Keep this token now. Only its hash is stored.");
            terminal.Report(
                parsed.GetValue(json),
                new
                {
                    Name = parsed.GetValue(name),
                    Role = chosen,
                    Token = secret,
                },
                _ => new Spectre.Console.Rows(Cells.Cell(secret))
            );
        });

        var revoke = data.AddTo(
            new Command("revoke", "End a token at once, also for those who are signed in with it.") { name, json }
        );
        revoke.SetAction(parsed =>
        {
            new TokenStore(data.FolderOfServer(parsed)).Revoke(parsed.GetRequiredValue(name));
            List(parsed);
        });

        var list = data.AddTo(new Command("list", "Show the tokens' names and roles.") { json });
        list.SetAction(List);
        return new Command(
            "token",
            "Make, list and revoke access tokens. Run it on the server; a running server follows at once."
        )
        {
            create,
            list,
            revoke,
        };

        void List(ParseResult parsed) =>
            terminal.Report(parsed.GetValue(json), TokenDto.Of(new TokenStore(data.FolderOfServer(parsed))), tokens =>
                Cells.Table(
                    ["Name", "Role", "Made"],
                    tokens.Select(token =>
                        new[]
                        {
                            Cells.Cell(token.Name),
                            Cells.Cell(Wording.Word(token.Role)),
                            Cells.When(token.CreatedAt),
                        }
                    )
                )
            );
    }
}
