using System.CommandLine;
using System.CommandLine.Parsing;
using FleetControl.Domain.Text;
using FleetControl.Host.Serving;
using FleetControl.Storage.Postgres;

namespace FleetControl.Host.Commands;

/// <summary>Options that several commands share.</summary>
internal static class CommonOptions
{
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
            DefaultValueFactory = _ => ListenAddresses.DefaultUrl,
        };

    public static Option<string?> Postgres() =>
        new("--postgres")
        {
            Description = "A PostgreSQL database, in place of SQLite. Default: FLEETCTL_POSTGRES.",
            HelpName = "CONNECTION_STRING",
        };

    /// <summary>An option for a time longer than zero. With no default, it reads as zero when it is left out.</summary>
    public static Option<TimeSpan> Time(string name, string description, string? byDefault = null)
    {
        var option = new Option<TimeSpan>(name)
        {
            Description = description,
            HelpName = "TIME",
            CustomParser = result => ParseTime(name, result),
        };
        if (byDefault is not null)
        {
            option.DefaultValueFactory = _ => Durations.Parse(byDefault)!.Value;
        }

        return option;
    }

    /// <returns>Null if neither the option nor the environment names a database.</returns>
    public static PostgresAddress? ReadPostgres(ParseResult parsed, Option<string?> option)
    {
        var connectionString = parsed.GetValue(option) ?? ReadEnvironment("FLEETCTL_POSTGRES");
        return connectionString is null ? null : PostgresAddress.Parse(connectionString);
    }

    /// <returns>Null if the variable is not set, or is empty.</returns>
    public static string? ReadEnvironment(string variable)
    {
        var value = Environment.GetEnvironmentVariable(variable);
        return string.IsNullOrEmpty(value) ? null : value;
    }

    private static TimeSpan ParseTime(string optionName, ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        var time = Durations.Parse(text) ?? TimeSpan.Zero;
        if (time <= TimeSpan.Zero)
        {
            result.AddError($"{optionName} cannot be {Wording.Quote(text)}. Give a time such as {Durations.Examples}.");
        }

        return time;
    }
}
