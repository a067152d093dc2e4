using System.CommandLine;
using FleetControl.Application.Backups;
using FleetControl.Domain.Errors;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

/// <summary>--venue and --data, by which a command finds a server's own files.</summary>
internal sealed class DataOptions
{
    private readonly Option<string> _venue = CommonOptions.Venue();
    private readonly Option<string?> _data = new("--data")
    {
        Description = "Where the database, tokens and logs are kept. Default: 'data' in the venue folder.",
        HelpName = "DIR",
    };

    public void AddTo(Command command)
    {
        command.Add(_venue);
        command.Add(_data);
    }

    public string GetVenueFolder(ParseResult parsed) => parsed.GetRequiredValue(_venue);

    public string GetDataFolder(ParseResult parsed) =>
        parsed.GetValue(_data) ?? Path.Combine(GetVenueFolder(parsed), VenueFolders.DefaultDataName);

    /// <summary>For a command that would otherwise make a data folder that no server reads.</summary>
    public string GetCheckedDataFolder(ParseResult parsed)
    {
        var venueFolder = GetVenueFolder(parsed);
        var dataFolder = GetDataFolder(parsed);
        var isExplicit = parsed.GetValue(_data) is not null;
        if (isExplicit || Directory.Exists(dataFolder) || VenueFiles.HoldsVenue(venueFolder))
        {
            return dataFolder;
        }

        throw new InputException(
            $"There is no venue in {Path.GetFullPath(venueFolder)}. "
                + "Give the server's venue folder with --venue, or its data folder with --data."
        );
    }
}
