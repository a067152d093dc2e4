using System.CommandLine;
using FleetControl.Application;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Serving;
using FleetControl.Host.Views;
using FleetControl.Storage;
using FleetControl.Venues;

namespace FleetControl.Host.Commands;

internal static class BackupCommand
{
    public static Command Create(Terminal terminal)
    {
        var (data, postgres, json) = (new DataOptions(), Options.Postgres(), Options.Json());
        var target = new Argument<string>("dir") { Description = "A new or empty folder." };
        var command = data.AddTo(
            new Command(
                "backup",
                "Copy a venue with its database and tokens, also while it runs. The copy is a venue that can be served."
            )
            {
                target,
                postgres,
                json,
            }
        );
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var (folder, source) = (parsed.GetRequiredValue(target), data.Folder(parsed));
                if (
                    File.Exists(folder)
                    || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
                )
                {
                    throw new InputException(
                        $"{folder} is already there, and a backup overwrites nothing. Choose a new folder."
                    );
                }

                var copy = Path.Combine(folder, DataOptions.DefaultName);
                if (postgres.Read(parsed) is { } address)
                {
                    using var from = await Databases.OpenNowAsync(address, cancellation);
                    using var to = SqliteDatabase.Open(copy);
                    await DatabaseCopier.CopyAsync(from, to);
                }
                else
                {
                    SqliteDatabase.Backup(data.FolderOfServer(parsed), copy);
                }

                VenueFiles.Copy(data.Venue(parsed), folder, VenueFiles.IsPartOfVenue);
                foreach (
                    var name in ((string[])[TokenStore.FileName, Server.SettingsFile]).Where(name =>
                        File.Exists(Path.Combine(source, name))
                    )
                )
                {
                    File.Copy(Path.Combine(source, name), Path.Combine(copy, name));
                }

                var (hasVenue, problems) = (VenueFiles.HoldsVenue(folder), new Problems());
                if (hasVenue && VenueReader.Read(folder, problems) is null)
                {
                    terminal.Error.WriteLine(
                        $"Warning: the copy is whole, but its venue files do not pass 'fleetctl check', so it cannot be served as it is. {problems.All[0]}"
                    );
                }

                terminal.Report(
                    parsed.GetValue(json),
                    new { Folder = Path.GetFullPath(folder), HasVenueFiles = hasVenue },
                    _ =>
                        Cells.Cell(
                            hasVenue
                                ? $"Backed up to {folder}. To restore it: fleetctl serve --venue {folder}"
                                : $"Backed up the data, but no venue files: give their folder with --venue. To restore it: fleetctl serve --venue DIR --data {copy}"
                        )
                );
            }
        );
        return command;
    }
}
