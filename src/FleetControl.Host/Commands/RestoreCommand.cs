using System.CommandLine;
using FleetControl.Application.Backups;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl restore' puts a backup in the place of a stopped venue.</summary>
internal sealed class RestoreCommand(Terminal terminal)
{
    private readonly Argument<string> _backup = new("backup")
    {
        Description = "The backup's folder, or a downloaded zip file.",
    };
    private readonly Option<string?> _postgres = CommonOptions.Postgres();
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly DataOptions _data = new();

    public Command Create()
    {
        // It is taken only to say what to do instead.
        _postgres.Hidden = true;
        var command = new Command(
            "restore",
            "Check a backup and put it in the place of a stopped venue. What it replaces is moved aside."
        )
        {
            _backup,
            _postgres,
            _json,
        };
        _data.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static string DescribeVenueFiles(RestoreResult result) =>
        result.VenueFiles switch
        {
            RestoreOutcome.Restored => $"The venue's files in {result.Venue} are now those of the backup.",
            RestoreOutcome.Identical => "The venue's files are the same as in the backup, and stay.",
            _ => "The backup has no venue files, so the present ones stay.",
        };

    private static IEnumerable<string> Describe(RestoreResult result)
    {
        yield return $"Restored the database in {result.Data}.";
        yield return DescribeVenueFiles(result);
        if (result.WithoutPasswords)
        {
            yield return "A downloaded backup holds no passwords, webhook addresses or keys. Those that were here are "
                + "kept for its receivers, and for its devices whose address and user are the same. "
                + "Type any others again under Set-up.";
        }

        yield return result.Tokens == RestoreOutcome.NotInBackup
            ? "The backup has no tokens, so the present ones stay."
            : "The tokens are now those of the backup.";
        if (!result.RevivedTokens.IsEmpty)
        {
            yield return $"These work again, even if they were revoked: {string.Join(", ", result.RevivedTokens)}.";
        }

        if (!result.EndedTokens.IsEmpty)
        {
            yield return $"These no longer work: {string.Join(", ", result.EndedTokens)}.";
        }

        if (result.Kept is not null)
        {
            yield return $"What was replaced is kept in {result.Kept}.";
        }

        yield return "If the venue runs on PostgreSQL, first 'fleetctl migrate' it into a new, empty database.";
        yield return "The next start takes the room as it finds it.";
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (CommonOptions.ReadPostgres(parsed, _postgres) is { } address)
        {
            throw new InputException(
                $"A restore does not overwrite {address}. Stop every server, and restore without --postgres and "
                    + "FLEETCTL_POSTGRES. Then 'fleetctl migrate' into a new, empty database, and serve that."
            );
        }

        var target = new VenueFolders(
            Path.GetFullPath(_data.GetVenueFolder(parsed)),
            Path.GetFullPath(_data.GetDataFolder(parsed))
        );
        var restorer = new BackupRestorer(target, TimeProvider.System);
        var result = await restorer.RestoreAsync(parsed.GetRequiredValue(_backup), cancellation);
        WarnIfVenueIsInvalid(target.Venue);
        if (parsed.GetValue(_json))
        {
            terminal.WriteJson(result);
            return;
        }

        terminal.WriteLine(string.Join(Environment.NewLine, Describe(result)));
    }

    private void WarnIfVenueIsInvalid(string venueFolder)
    {
        var problems = new Problems();
        if (VenueReader.Read(venueFolder, problems) is null)
        {
            terminal.Error.WriteLine($"Warning: the venue's files do not pass 'fleetctl check'. {problems.All[0]}");
        }
    }
}
