namespace FleetControl.Venues;

/// <summary>The files of config/ that are built into the program.</summary>
internal static class EmbeddedFiles
{
    /// <summary>The files in a folder and below it, each with its path from that folder.</summary>
    public static IEnumerable<(string Name, string Text)> ReadFolder(string folder)
    {
        var assembly = typeof(EmbeddedFiles).Assembly;
        var prefix = folder + "/";
        foreach (var resource in assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            // A build on Windows leaves backslashes in the names.
            var path = resource.Replace('\\', '/');
            if (path.StartsWith(prefix, StringComparison.Ordinal))
            {
                using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
                yield return (path[prefix.Length..], reader.ReadToEnd());
            }
        }
    }

    public static void WriteVenue(string example, string folder)
    {
        foreach (var (name, text) in ReadFolder($"venues/{example}"))
        {
            var path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }
    }
}
