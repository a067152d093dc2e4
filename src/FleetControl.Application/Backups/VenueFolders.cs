namespace FleetControl.Application.Backups;

/// <summary>Where a venue's files are, and where its server keeps its data.</summary>
internal sealed record VenueFolders(string Venue, string Data)
{
    public const string DefaultDataName = "data";

    /// <summary>Kestrel's settings, in the data folder.</summary>
    public const string SettingsFile = "appsettings.json";

    /// <summary>What a backup takes from the data folder, besides the database.</summary>
    public static ImmutableArray<string> SettingsFiles { get; } = [TokenStore.FileName, SettingsFile];

    /// <summary>The layout of a backup.</summary>
    public static VenueFolders In(string folder) => new(folder, Path.Combine(folder, DefaultDataName));
}
