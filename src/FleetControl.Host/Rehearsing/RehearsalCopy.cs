using System.Globalization;
using System.Security.Cryptography;
using FleetControl.Domain.Errors;
using FleetControl.Venues;

namespace FleetControl.Host.Rehearsing;

/// <summary>
/// The YAML files of a venue, mirrored for a rehearsal. The marker file lists what was written, so that an edit
/// of the copy is noticed and kept, also after a crash.
/// </summary>
internal sealed class RehearsalCopy(string original, string folder, TextWriter notes)
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(500);

    private string _stamp = "";

    public string Folder { get; } = folder;

    private string Marker => Path.Combine(Folder, VenueFiles.RehearsalMarker);

    private IEnumerable<string> Files => VenueFiles.FilesIn(Folder).Where(VenueFiles.IsYaml);

    public void Begin()
    {
        if (Directory.CreateDirectory(Folder).EnumerateFileSystemInfos().Any() && !File.Exists(Marker))
        {
            throw new InputException(
                $"{Folder} is not empty, and is not an earlier rehearsal. Give --out an empty folder."
            );
        }

        File.AppendAllText(Marker, "");
        Mirror();
    }

    /// <summary>Takes over each edit of the original, until it is told to stop.</summary>
    public async Task FollowAsync(CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(Pace);
        using var _ = stopping.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                if (VenueFiles.StampOf(original) != _stamp)
                {
                    Mirror();
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                notes.WriteLine(
                    $"An edit could not be copied to the rehearsal: {failure.Message} Save the file again."
                );
            }
        }

        KeepEdits();
    }

    private void Mirror()
    {
        _stamp = VenueFiles.StampOf(original);
        KeepEdits();
        Files.Where(file => !File.Exists(OriginalOf(file))).ToList().ForEach(File.Delete);
        VenueFiles.Copy(original, Folder, VenueFiles.IsYaml);
        File.WriteAllLines(Marker, Files.Select(SignatureOf));
    }

    private void KeepEdits()
    {
        var written = File.ReadAllLines(Marker);
        foreach (var file in Files.Where(file => !written.Contains(SignatureOf(file))))
        {
            var kept =
                $"{OriginalOf(file)}.rehearsed-{DateTime.Now.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture)}";
            Directory.CreateDirectory(Path.GetDirectoryName(kept)!);
            File.Copy(file, kept);
            File.AppendAllLines(Marker, [SignatureOf(file)]);
            notes.WriteLine(
                $"{Path.GetFileName(file)} was changed in the rehearsal's copy. That version is kept as {kept}: take from it what the venue should have."
            );
        }
    }

    private string OriginalOf(string file) => Path.Combine(original, Path.GetRelativePath(Folder, file));

    private string SignatureOf(string file) =>
        $"{Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)))} {Path.GetRelativePath(Folder, file)}";
}
