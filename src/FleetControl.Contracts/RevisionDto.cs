namespace FleetControl.Contracts;

/// <summary>A good state of the venue's files.</summary>
/// <param name="Exact">False if its key is missing, so that its comments and secrets cannot be put back.</param>
internal sealed record RevisionDto(long Number, DateTimeOffset At, string By, string Title, bool Exact);

/// <summary>How two states of the venue's files differ. It holds no secret.</summary>
/// <param name="From">Null for no files, before the oldest revision.</param>
/// <param name="To">Null for the present files.</param>
internal sealed record ComparisonDto(long? From, long? To, bool Exact, IReadOnlyList<ComparedFileDto> Files);

/// <summary>How one file differs.</summary>
/// <param name="Note">Says what the lines leave out.</param>
internal sealed record ComparedFileDto(string Name, IReadOnlyList<ComparedLineDto> Lines, string? Note);

/// <summary>A line of a file, or a row of the device list.</summary>
/// <param name="Change">added, removed, same, or gap for lines that are left out.</param>
internal sealed record ComparedLineDto(string Change, string Text);
