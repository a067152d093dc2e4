using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

/// <summary>How a command that works on a server's own files finds them.</summary>
internal sealed class DataOptions
{
    public const string DefaultName = "data";

    private readonly Option<string> _venue = Options.Venue();
    private readonly Option<string?> _data = new("--data")
    {
        Description = "Where the database, tokens and logs are kept. Default: 'data' in the venue folder.",
        HelpName = "DIR",
    };

    public Command AddTo(Command command)
    {
        command.Add(_venue);
        command.Add(_data);
        return command;
    }

    public string Venue(ParseResult parsed) => parsed.GetRequiredValue(_venue);

    public string Folder(ParseResult parsed) => parsed.GetValue(_data) ?? Path.Combine(Venue(parsed), DefaultName);

    /// <summary>For a command that would otherwise make a data folder that no server reads.</summary>
    public string FolderOfServer(ParseResult parsed) =>
        parsed.GetValue(_data) is not null || Directory.Exists(Folder(parsed)) || VenueFiles.HoldsVenue(Venue(parsed))
            ? Folder(parsed)
            : throw new InputException(
                $"There is no venue in {Path.GetFullPath(Venue(parsed))}. Give the server's venue folder with --venue, or its data folder with --data."
            );
}
