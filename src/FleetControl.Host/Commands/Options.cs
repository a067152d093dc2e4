using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Storage.Postgres;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

/// <summary>Options that several commands share.</summary>
internal static class Options
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    public static Option<bool> Json() => new("--json") { Description = "Print JSON, for scripts." };

    public static Option<string> Venue() =>
        new("--venue")
        {
            Description = "The venue folder.",
            HelpName = "DIR",
            DefaultValueFactory = _ => ".",
        };

    public static Option<string> Urls() =>
        new("--urls")
        {
            Description = "Where to listen; several are joined by semicolons.",
            HelpName = "URL",
            DefaultValueFactory = _ => DefaultUrl,
        };

    public static Option<string?> Postgres() =>
        new("--postgres")
        {
            Description = "A PostgreSQL database, in place of SQLite. Default: FLEETCTL_POSTGRES.",
            HelpName = "CONNECTION_STRING",
        };

    public static PostgresAddress? Read(this Option<string?> postgres, ParseResult parsed) =>
        (parsed.GetValue(postgres) ?? Variable("FLEETCTL_POSTGRES")) is { } text ? PostgresAddress.Parse(text) : null;

    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    public static Option<string?> Except() =>
        new("--except") { Description = "Leave these devices out.", HelpName = "SELECTOR" };

    public static Option<TimeSpan> Time(string name, string description, string? byDefault = null) =>
        new(name)
        {
            Description = description,
            HelpName = "TIME",
            DefaultValueFactory = byDefault is null ? null : _ => Durations.Parse(byDefault)!.Value,
            CustomParser = result =>
            {
                var time = Durations.Parse(result.Tokens[0].Value);
                if (!(time > TimeSpan.Zero))
                {
                    result.AddError(
                        $"{name} cannot be {Wording.Quote(result.Tokens[0].Value)}. Give a time such as {Durations.Examples}."
                    );
                }

                return time ?? default;
            },
        };

    public static Argument<string> Selector(string? byDefault = null) =>
        new("selector")
        {
            Description = "all, an id, a group, a pattern such as 'left-*', model:NAME, or several joined by commas.",
            DefaultValueFactory = byDefault is null ? null : _ => byDefault,
        };

    public static Venue ReadVenue(string folder) =>
        InputException.Checked(problems => VenueReader.Read(folder, problems))!;
}
