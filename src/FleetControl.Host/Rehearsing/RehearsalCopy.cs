using System.Globalization;
using System.Security.Cryptography;
using FleetControl.Domain.Errors;
using FleetControl.Venues;

namespace FleetControl.Host.Rehearsing;

/// <summary>
/// The YAML files of a venue, mirrored for a rehearsal. The marker file lists what was written, so that an edit
/// of the copy is noticed and kept, also after a crash.
/// </summary>
internal sealed class RehearsalCopy(string originalFolder, string folder, TextWriter notes)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>The stamp that the original had when it was last mirrored.</summary>
    private string _mirroredStamp = "";

    public string Folder { get; } = folder;

    private string MarkerFile => Path.Combine(Folder, VenueFiles.RehearsalMarker);

    private IEnumerable<string> CopiedFiles => VenueFiles.EnumerateFiles(Folder).Where(VenueFiles.IsYaml);

    public void Create()
    {
        var directory = Directory.CreateDirectory(Folder);
        if (directory.EnumerateFileSystemInfos().Any() && !File.Exists(MarkerFile))
        {
            throw new InputException(
                $"{Folder} is not empty, and is not an earlier rehearsal. Give --out an empty folder."
            );
        }

        // Creates the marker, and leaves that of an earlier rehearsal as it is.
        File.AppendAllText(MarkerFile, "");
        Mirror();
    }

    /// <summary>Copies each edit of the original, until it is cancelled.</summary>
    public async Task MirrorEditsAsync(CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(PollInterval);

        // Disposing of the timer ends the loop without an exception.
        using var registration = stopping.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            MirrorIfOriginalChanged();
        }

        KeepEditsOfCopy();
    }

    private void MirrorIfOriginalChanged()
    {
        try
        {
            if (VenueFiles.GetChangeStamp(originalFolder) != _mirroredStamp)
            {
                Mirror();
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            notes.WriteLine($"An edit could not be copied to the rehearsal: {failure.Message} Save the file again.");
        }
    }

    private void Mirror()
    {
        _mirroredStamp = VenueFiles.GetChangeStamp(originalFolder);
        KeepEditsOfCopy();
        DeleteFilesWithoutOriginal();
        VenueFiles.Copy(originalFolder, Folder, VenueFiles.IsYaml);
        File.WriteAllLines(MarkerFile, CopiedFiles.Select(SignatureOf));
    }

    private void DeleteFilesWithoutOriginal()
    {
        var orphans = CopiedFiles.Where(file => !File.Exists(OriginalOf(file))).ToList();
        foreach (var file in orphans)
        {
            File.Delete(file);
        }
    }

    private void KeepEditsOfCopy()
    {
        var knownSignatures = File.ReadAllLines(MarkerFile);
        foreach (var file in CopiedFiles)
        {
            if (!knownSignatures.Contains(SignatureOf(file)))
            {
                SaveBesideOriginal(file);
            }
        }
    }

    private void SaveBesideOriginal(string file)
    {
        var timestamp = DateTime.Now.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        var savedFile = $"{OriginalOf(file)}.rehearsed-{timestamp}";
        Directory.CreateDirectory(Path.GetDirectoryName(savedFile)!);
        File.Copy(file, savedFile);
        File.AppendAllLines(MarkerFile, [SignatureOf(file)]);
        notes.WriteLine(
            $"{Path.GetFileName(file)} was changed in the rehearsal's copy. "
                + $"That version is kept as {savedFile}: take from it what the venue should have."
        );
    }

    private string OriginalOf(string file) => Path.Combine(originalFolder, Path.GetRelativePath(Folder, file));

    /// <summary>The file's line in the marker: its hash and its name.</summary>
    private string SignatureOf(string file)
    {
        var hash = Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)));
        return $"{hash} {Path.GetRelativePath(Folder, file)}";
    }
}
