using System.Globalization;
using System.IO.Compression;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Venues;
using FleetControl.Storage;
using FleetControl.Venues.Backups;
using FleetControl.Venues.Editing;

namespace FleetControl.Application.Backups;

/// <summary>Makes the backup that is downloaded. It leaves the machine, so it holds no secret.</summary>
internal sealed class BackupZip(VenueFolders source, Database database, TimeProvider clock)
{
    /// <summary>Tells people, and a restore, what the backup lacks.</summary>
    public const string NoticeFile = "without-passwords.txt";

    private const string Notice = """
        This is a FleetControl backup. It holds no passwords, webhook addresses or keys.

        To restore it, stop the server and run: fleetctl restore THIS-BACKUP --venue DIR
        Over the same venue, that keeps the passwords that are there. Anywhere else, type them again under Set-up.

        """;

    public string NameFor(Venue venue)
    {
        var name = string.Concat(venue.Name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')).Trim('-');
        var now = TimeZoneInfo.ConvertTime(clock.GetUtcNow(), venue.TimeZone);
        return string.Create(CultureInfo.InvariantCulture, $"backup-{name}-{now:yyyy-MM-dd-HHmm}.zip");
    }

    /// <returns>A temporary file, which is gone once it is closed.</returns>
    /// <exception cref="UnavailableException">There is no room for it.</exception>
    public async Task<Stream> CreateAsync(CancellationToken cancellation)
    {
        var scratch = Directory.CreateTempSubdirectory("fleetctl-");
        try
        {
            await WriteFolderAsync(VenueFolders.In(scratch.FullName));
            return await PackAsync(scratch.FullName, cancellation);
        }
        catch (Exception failure) when (AutomaticBackups.IsFailure(failure))
        {
            throw new UnavailableException($"The backup could not be made: {failure.Message}");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static async Task<Stream> PackAsync(string folder, CancellationToken cancellation)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.Open,
            Access = FileAccess.ReadWrite,
            Options = FileOptions.DeleteOnClose,
        };
        var zip = new FileStream(Path.GetTempFileName(), options);
        try
        {
            await ZipFile.CreateFromDirectoryAsync(folder, zip, cancellation);
            zip.Position = 0;
            return zip;
        }
        catch
        {
            await zip.DisposeAsync();
            throw;
        }
    }

    /// <summary>Kestrel's settings are left out, as they may hold a certificate's password.</summary>
    private async Task WriteFolderAsync(VenueFolders target)
    {
        var files = SecretFreeVenue.Strip(VenueDraft.Load(source.Venue));
        foreach (var (name, bytes) in files)
        {
            var path = Path.Combine(target.Venue, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            await File.WriteAllBytesAsync(path, bytes);
        }

        await File.WriteAllTextAsync(Path.Combine(target.Venue, NoticeFile), Notice);
        await database.CopyToAsync(target.Data);
        using (var copy = SqliteDatabase.Open(target.Data))
        {
            await BackupMark.MarkCopyAsync(copy, clock.GetUtcNow());
        }

        Disk.CopyIfPresent(
            Path.Combine(source.Data, TokenStore.FileName),
            Path.Combine(target.Data, TokenStore.FileName)
        );
    }
}
