using System.IO.Compression;
using FleetControl.Domain.Errors;

namespace FleetControl.Application.Backups;

/// <summary>A downloaded backup in a temporary folder.</summary>
internal sealed class UnpackedZip : IDisposable
{
    private const int MaxEntries = 10_000;
    private const int MaxGigabytes = 16;
    private const double BytesPerGigabyte = 1024 * 1024 * 1024;

    private UnpackedZip() { }

    public string Folder { get; } = Directory.CreateTempSubdirectory("fleetctl-").FullName;

    public static bool IsZip(string path) =>
        File.Exists(path) && Path.GetExtension(path).Equals(".zip", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="InputException">It is damaged, or too large.</exception>
    public static UnpackedZip Open(string path)
    {
        var unpacked = new UnpackedZip();
        try
        {
            Extract(path, unpacked.Folder);
            return unpacked;
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            unpacked.Dispose();
            throw new InputException(
                $"{path} cannot be unpacked, and nothing has been changed. {failure.Message} Use another backup."
            );
        }
    }

    public void Dispose() => Disk.DeleteFolderIfPresent(Folder);

    private static void Extract(string path, string folder)
    {
        using var zip = ZipFile.OpenRead(path);
        var gigabytes = zip.Entries.Sum(entry => entry.Length / BytesPerGigabyte);
        if (zip.Entries.Count > MaxEntries || gigabytes > MaxGigabytes)
        {
            throw new InvalidDataException($"It is past the limit of {MaxEntries} files or {MaxGigabytes} GB.");
        }

        zip.ExtractToDirectory(folder);
    }
}
