namespace FleetControl.Application.Backups;

/// <summary>What a restore did.</summary>
/// <param name="Kept">The folder with all that was replaced; null if there was nothing.</param>
/// <param name="RevivedTokens">The names of tokens that only the backup had, which work again.</param>
/// <param name="EndedTokens">The names of tokens that the backup lacks, which no longer work.</param>
internal sealed record RestoreResult(
    string Venue,
    string Data,
    string? Kept,
    RestoreOutcome VenueFiles,
    RestoreOutcome Tokens,
    ImmutableArray<string> RevivedTokens,
    ImmutableArray<string> EndedTokens
)
{
    /// <summary>The backup was a download, so the only passwords are those that the venue had.</summary>
    public bool WithoutPasswords { get; init; }
}

/// <summary>What became of one part of a venue.</summary>
internal enum RestoreOutcome
{
    Restored,
    Identical,
    NotInBackup,
}
