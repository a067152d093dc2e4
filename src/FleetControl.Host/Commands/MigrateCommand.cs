using System.CommandLine;
using FleetControl.Application.Backups;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Serving;
using FleetControl.Host.Views;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl migrate' moves a venue's data from SQLite to PostgreSQL.</summary>
internal sealed class MigrateCommand(Terminal terminal)
{
    private readonly Option<string?> _postgres = CommonOptions.Postgres();
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly DataOptions _data = new();

    public Command Create()
    {
        var command = new Command(
            "migrate",
            "Move a stopped venue's data from SQLite into an empty PostgreSQL database."
        )
        {
            _postgres,
            _json,
        };
        _data.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static void EnsureThereIsData(string sqliteFile, string movedFile)
    {
        if (File.Exists(sqliteFile))
        {
            return;
        }

        if (File.Exists(movedFile))
        {
            throw new InputException($"{sqliteFile} has already been moved. Start the server with --postgres.");
        }

        throw new InputException($"There is no {sqliteFile}. Give the server's data folder with --data.");
    }

    /// <returns>How many rows were copied.</returns>
    private static async Task<int> CopyAsync(
        VenueFolders venue,
        PostgresAddress address,
        CancellationToken cancellation
    )
    {
        var backups = new AutomaticBackups(venue, TimeProvider.System);
        using var source = await SqliteDatabase.OpenAsync(venue.Data, backups.MakeBeforeUpgradeAsync);
        using var target = await Databases.OpenForCommandAsync(address, backups, cancellation);
        await target.Ownership.AcquireExclusiveAsync(cancellation);
        if (!await DatabaseCopier.IsEmptyAsync(target))
        {
            throw new InputException(
                $"There is already a venue in {target}, and a move overwrites nothing. Give an empty database."
            );
        }

        return await DatabaseCopier.CopyAsync(source, target);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (CommonOptions.ReadPostgres(parsed, _postgres) is not { } address)
        {
            throw new InputException("Say where the data is to go, with --postgres.");
        }

        var dataFolder = _data.GetDataFolder(parsed);
        var sqliteFile = Path.Combine(dataFolder, SqliteDatabase.FileName);
        var movedFile = Path.Combine(dataFolder, SqliteDatabase.MovedFileName);
        EnsureThereIsData(sqliteFile, movedFile);

        var venue = new VenueFolders(_data.GetVenueFolder(parsed), dataFolder);
        var rowCount = await CopyAsync(venue, address, cancellation);
        File.Move(sqliteFile, movedFile, overwrite: true);

        var result = new { Rows = rowCount, Kept = Path.GetFullPath(movedFile) };
        var message =
            $"Moved {Wording.Count(rowCount, "row")} to {address}. Start the server with --postgres from now on. "
            + $"The old database is kept as {movedFile}.";
        terminal.Report(parsed.GetValue(_json), result, _ => Cells.Cell(message));
    }
}
