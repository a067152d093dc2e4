using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>The commands that make one change to a selection of devices.</summary>
internal static class ChangeCommands
{
    public static Command Set(Terminal terminal)
    {
        var settings = new Argument<string[]>("setting=value")
        {
            Description = "Such as power=on input=dvi keystone=-12.",
            Arity = ArgumentArity.OneOrMore,
        };
        return Change(terminal, "set", "Set devices, and keep them so.", settings, parsed =>
            (HttpMethod.Patch, ApiPath.Of($"desired"), Pairs(parsed.GetRequiredValue(settings)))
        );
    }

    public static Command Unset(Terminal terminal)
    {
        var settings = new Argument<string[]>("setting")
        {
            Description = "Such as keystone.",
            Arity = ArgumentArity.OneOrMore,
        };
        return Change(terminal, "unset", "Stop keeping settings. The devices stay as they are.", settings, parsed =>
            (
                HttpMethod.Patch,
                ApiPath.Of($"desired"),
                parsed.GetRequiredValue(settings).Distinct().ToDictionary(name => name, _ => (string?)null)
            )
        );
    }

    public static Command Do(Terminal terminal)
    {
        var action = new Argument<string>("action") { Description = "Such as auto-setup." };
        return Change(terminal, "do", "Carry out an action, once.", action, parsed =>
            (HttpMethod.Post, ApiPath.Of($"actions/{parsed.GetRequiredValue(action)}"), null)
        );
    }

    public static Command Hold(Terminal terminal) =>
        Change(terminal, "hold", "Send devices no more writes, so that someone can work on them.", null, _ =>
            (HttpMethod.Post, ApiPath.Of($"hold"), null)
        );

    public static Command Release(Terminal terminal) =>
        Change(terminal, "release", "End a hold. The devices return to their desired state.", null, _ =>
            (HttpMethod.Post, ApiPath.Of($"release"), null)
        );

    private static Command Change(
        Terminal terminal,
        string name,
        string description,
        Argument? argument,
        Func<ParseResult, (HttpMethod, ApiPath, object?)> request
    )
    {
        var (selector, except) = (Options.Selector(), Options.Except());
        var command = new ClientCommand(name, description) { selector, except };
        if (argument is not null)
        {
            command.Add(argument);
        }

        var run = new RunOptions(command);
        return command.Does(terminal, call =>
        {
            var (method, route, body) = request(call.Parsed);
            return run.StartAsync(
                terminal,
                call,
                method,
                route
                    .With("select", call.Parsed.GetRequiredValue(selector))
                    .With("except", call.Parsed.GetValue(except)),
                body
            );
        });
    }

    private static Dictionary<string, string> Pairs(string[] words) =>
        InputException.Checked(problems =>
        {
            var pairs = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
            foreach (var word in words)
            {
                if (word.Split('=', 2) is not [{ Length: > 0 } name, { Length: > 0 } value])
                {
                    problems.Add(
                        null,
                        $"{Wording.Quote(word)} is not setting=value. Write it without spaces, as in power=on. Several devices are joined by commas, as in left-1,left-2."
                    );
                }
                else if (!pairs.TryAdd(name, value))
                {
                    problems.Add(null, $"{Wording.Quote(name)} is given twice. Keep one of the two.");
                }
            }

            return pairs;
        });
}
