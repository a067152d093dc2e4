using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Host.Views;
using FleetControl.Venues.Profiles;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl profiles' shows the built-in profiles and the venue's own.</summary>
internal sealed class ProfilesCommand(Terminal terminal)
{
    private readonly Argument<string?> _model = new("model")
    {
        Description = "Show this model only.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _venue = CommonOptions.Venue();
    private readonly Option<bool> _json = CommonOptions.Json();

    public Command Create()
    {
        var command = new Command(
            "profiles",
            "Show each model's settings, ranges and acceptability, and what is unconfirmed."
        )
        {
            _model,
            _venue,
            _json,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var profiles = InputException.ThrowIfProblems(problems => ReadProfiles(parsed, problems));
        terminal.Report(parsed.GetValue(_json), profiles.ConvertAll(ProfileDto.Of), ProfileViews.List);
    }

    private List<Profile> ReadProfiles(ParseResult parsed, Problems problems)
    {
        var catalog = ProfileCatalog.Load(parsed.GetRequiredValue(_venue), problems);
        if (parsed.GetValue(_model) is not { } model)
        {
            return [.. catalog.Profiles];
        }

        var profile = catalog.Find(new SourceText(model), problems);
        return profile is null ? [] : [profile];
    }
}
