using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Editing;

/// <summary>A venue's files in memory, to be changed and checked before any of them is written.</summary>
/// <param name="Stamp">The folder's stamp from before the files were read.</param>
/// <param name="Files">By path from the folder, with forward slashes. They hold passwords.</param>
internal sealed record VenueDraft(string Folder, string Stamp, ImmutableSortedDictionary<string, byte[]> Files)
{
    /// <exception cref="InputException">A file cannot be read.</exception>
    public static VenueDraft Load(string folder)
    {
        var stamp = VenueFiles.GetChangeStamp(folder);
        var files = InputException.ThrowIfProblems(problems => ReadFiles(folder, problems));
        return new VenueDraft(folder, stamp, files);
    }

    /// <summary>The name under which the venue has a file, or else the usual one.</summary>
    /// <param name="names">One of the lists of <see cref="VenueFiles"/>.</param>
    public string NameOf(string[] names) =>
        Files.Keys.FirstOrDefault(name => names.Contains(name, StringComparer.OrdinalIgnoreCase)) ?? names[0];

    public byte[]? Find(string[] names) => Files.GetValueOrDefault(NameOf(names));

    public VenueDraft WithFile(string name, byte[] bytes) => this with { Files = Files.SetItem(name, bytes) };

    /// <summary>Has these files and no others.</summary>
    public VenueDraft WithOnly(IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        // Where the case of a name does not count, writing one spelling and removing the other would leave no file.
        var renamed = files.Select(file => KeyValuePair.Create(NameOf([file.Key]), file.Value));
        return this with { Files = Files.Clear().SetItems(renamed) };
    }

    /// <summary>Reads the files as <c>fleetctl check</c> would read them once they are saved.</summary>
    /// <param name="mayBeUnfinished">The venue is being set up, and may lack its settings and its devices.</param>
    /// <returns>Null if there is any problem.</returns>
    public Venue? Check(Problems problems, bool mayBeUnfinished = false) =>
        ReadAsFolder(folder => VenueReader.Read(folder, problems, mayBeUnfinished));

    /// <summary>For a reader that needs the files in a folder, which is gone when it returns.</summary>
    public T ReadAsFolder<T>(Func<string, T> read)
    {
        // Only this user can read the temporary folder.
        var scratch = Directory.CreateTempSubdirectory("fleetctl-");
        try
        {
            foreach (var (name, bytes) in Files)
            {
                File.WriteAllBytes(PrepareFile(scratch.FullName, name), bytes);
            }

            return read(scratch.FullName);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>Writes the files that differ from those it was made from, and removes those that it lacks.</summary>
    /// <exception cref="ConflictException">Someone has saved a file since this was loaded.</exception>
    /// <exception cref="UnavailableException">A file cannot be written.</exception>
    public void Save(VenueDraft original)
    {
        if (VenueFiles.GetChangeStamp(Folder) != Stamp)
        {
            throw new ConflictException("Someone saved the venue's files at the same moment. Save again.");
        }

        try
        {
            foreach (var (name, bytes) in Files.Where(file => !original.Has(file.Key, file.Value)))
            {
                TextFile.Replace(PrepareFile(Folder, name), bytes);
            }

            foreach (var name in original.Files.Keys.Except(Files.Keys))
            {
                File.Delete(Path.Combine(Folder, name));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UnavailableException(
                $"The edit could not be saved: {failure.Message} "
                    + "Close the file if another program has it open, and let the server write to the venue folder.",
                failure
            );
        }
    }

    public bool HasSameFilesAs(VenueDraft other) =>
        Files.Count == other.Files.Count && Files.All(file => other.Has(file.Key, file.Value));

    private static ImmutableSortedDictionary<string, byte[]> ReadFiles(string folder, Problems problems)
    {
        var files = ImmutableSortedDictionary.CreateBuilder<string, byte[]>(StringComparer.Ordinal);
        foreach (var path in VenueFiles.EnumerateFiles(folder))
        {
            var relativePath = Path.GetRelativePath(folder, path);
            var name = relativePath.Replace(Path.DirectorySeparatorChar, '/');
            if (
                VenueFiles.IsRead(relativePath)
                && TextFile.ReadBytes(path, new SourceLocation(name), problems) is { } bytes
            )
            {
                files.Add(name, bytes);
            }
        }

        return files.ToImmutable();
    }

    /// <returns>The file's path, in a folder that exists.</returns>
    private static string PrepareFile(string folder, string name)
    {
        var path = Path.Combine(folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private bool Has(string name, byte[] bytes) => Files.TryGetValue(name, out var own) && own.SequenceEqual(bytes);
}
