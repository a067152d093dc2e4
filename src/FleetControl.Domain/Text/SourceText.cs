namespace FleetControl.Domain.Text;

/// <summary>Where a user wrote something. Line 0 means the file as a whole.</summary>
internal sealed record SourceLocation(string File, int Line = 0)
{
    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}

/// <summary>A user's text and where it stands. It has no location if it came from a command or a request.</summary>
internal sealed record SourceText(string Text, SourceLocation? Location = null);
