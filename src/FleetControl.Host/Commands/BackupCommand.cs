using System.CommandLine;
using FleetControl.Application.Backups;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Serving;
using FleetControl.Host.Views;
using FleetControl.Storage;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl backup' copies a venue and its data into a folder that can be served.</summary>
internal sealed class BackupCommand(Terminal terminal)
{
    private readonly Argument<string> _folder = new("dir") { Description = "A new or empty folder." };
    private readonly Option<string?> _postgres = CommonOptions.Postgres();
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly DataOptions _data = new();

    public Command Create()
    {
        var command = new Command(
            "backup",
            "Copy a venue with its database and tokens, also while it runs. The copy is a venue that can be served."
        )
        {
            _folder,
            _postgres,
            _json,
        };
        _data.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static void EnsureNewOrEmpty(string folder)
    {
        var hasContent = Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any();
        if (hasContent || File.Exists(folder))
        {
            throw new InputException(
                $"{folder} is already there, and a backup overwrites nothing. Choose a new folder."
            );
        }
    }

    private static string Describe(string backupFolder, bool hasVenueFiles)
    {
        var argument = backupFolder.Contains(' ') ? $"\"{backupFolder}\"" : backupFolder;
        var howToRestore = $"To restore it: fleetctl restore {argument} --venue DIR";
        if (hasVenueFiles)
        {
            return $"Backed up to {backupFolder}. {howToRestore}";
        }

        return $"Backed up the data, but no venue files: give their folder with --venue. {howToRestore}";
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var backupFolder = parsed.GetRequiredValue(_folder);
        EnsureNewOrEmpty(backupFolder);

        var source = new VenueFolders(_data.GetVenueFolder(parsed), _data.GetDataFolder(parsed));
        var writer = new BackupWriter(source, TimeProvider.System);
        await writer.WriteAsync(backupFolder, dataFolder => CopyDatabaseAsync(parsed, dataFolder, cancellation));

        var hasVenueFiles = VenueFiles.HoldsVenue(backupFolder);
        if (hasVenueFiles)
        {
            WarnIfVenueIsInvalid(backupFolder);
        }

        var result = new { Folder = Path.GetFullPath(backupFolder), HasVenueFiles = hasVenueFiles };
        var message = Describe(backupFolder, hasVenueFiles);
        terminal.Report(parsed.GetValue(_json), result, _ => Cells.Cell(message));
    }

    /// <summary>The backup is SQLite, whichever database the server uses.</summary>
    private async Task CopyDatabaseAsync(ParseResult parsed, string backupDataFolder, CancellationToken cancellation)
    {
        if (CommonOptions.ReadPostgres(parsed, _postgres) is not { } address)
        {
            SqliteDatabase.Backup(_data.GetCheckedDataFolder(parsed), backupDataFolder);
            return;
        }

        using var source = await Databases.OpenForBackupAsync(address, cancellation);
        await source.CopyToAsync(backupDataFolder);
    }

    private void WarnIfVenueIsInvalid(string backupFolder)
    {
        var problems = new Problems();
        if (VenueReader.Read(backupFolder, problems) is null)
        {
            terminal.Error.WriteLine(
                "Warning: the copy is whole, but its venue files do not pass 'fleetctl check', "
                    + $"so it can only be served on the last good venue, if its database has one. {problems.All[0]}"
            );
        }
    }
}
