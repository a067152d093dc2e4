using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Serving;
using FleetControl.Host.Views;
using FleetControl.Storage;

namespace FleetControl.Host.Commands;

internal static class MigrateCommand
{
    public static Command Create(Terminal terminal)
    {
        var (data, postgres, json) = (new DataOptions(), Options.Postgres(), Options.Json());
        var command = data.AddTo(
            new Command("migrate", "Move a stopped venue's data from SQLite into an empty PostgreSQL database.")
            {
                postgres,
                json,
            }
        );
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var address = postgres.Read(parsed)
                    ?? throw new InputException("Say where the data is to go, with --postgres.");
                var (file, kept) = (
                    Path.Combine(data.Folder(parsed), SqliteDatabase.FileName),
                    Path.Combine(data.Folder(parsed), SqliteDatabase.MovedFileName)
                );
                if (!File.Exists(file))
                {
                    throw new InputException(
                        File.Exists(kept)
                            ? $"{file} has already been moved. Start the server with --postgres."
                            : $"There is no {file}. Give the server's data folder with --data."
                    );
                }

                int rows;
                using (var source = SqliteDatabase.Open(data.Folder(parsed)))
                using (var target = await Databases.OpenNowAsync(address, cancellation))
                {
                    await target.Ownership.TakeAloneAsync(cancellation);
                    rows = await DatabaseCopier.IsEmptyAsync(target)
                        ? await DatabaseCopier.CopyAsync(source, target)
                        : throw new InputException(
                            $"There is already a venue in {target}, and a move overwrites nothing. Give an empty database."
                        );
                }

                File.Move(file, kept, overwrite: true);
                terminal.Report(parsed.GetValue(json), new { Rows = rows, Kept = Path.GetFullPath(kept) }, _ =>
                    Cells.Cell(
                        $"Moved {Wording.Count(rows, "row")} to {address}. Start the server with --postgres from now on. The old database is kept as {kept}."
                    )
                );
            }
        );
        return command;
    }
}
