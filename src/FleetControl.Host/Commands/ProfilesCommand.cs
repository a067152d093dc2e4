using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Views;
using FleetControl.Venues.Profiles;

namespace FleetControl.Host.Commands;

internal static class ProfilesCommand
{
    public static Command Create(Terminal terminal)
    {
        var model = new Argument<string?>("model")
        {
            Description = "Show this model only.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var (folder, json) = (Options.Venue(), Options.Json());
        var command = new Command(
            "profiles",
            "Show each model's settings, ranges and acceptability, and what is unconfirmed."
        )
        {
            model,
            folder,
            json,
        };
        command.SetAction(parsed =>
        {
            var profiles = InputException.Checked(problems =>
            {
                var catalog = Catalog.Of(parsed.GetRequiredValue(folder), problems);
                return parsed.GetValue(model) is { } name
                    ? [catalog.Find(new SourceText(name), problems)!]
                    : catalog.Profiles.ToList();
            });
            terminal.Report(parsed.GetValue(json), profiles.ConvertAll(ProfileDto.Of), ProfileViews.Of);
        });
        return command;
    }
}
