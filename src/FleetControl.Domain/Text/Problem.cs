namespace FleetControl.Domain.Text;

/// <summary>Where a user wrote something. Line 0 means the file as a whole.</summary>
internal sealed record SourceLocation(string File, int Line = 0)
{
    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}

/// <summary>A user's text and where it stands; no place when it came from a command line or a request.</summary>
internal sealed record SourceText(string Text, SourceLocation? Location = null);

/// <summary>Something wrong in a user's input, with its cure.</summary>
internal sealed record Problem(SourceLocation? Location, string Message)
{
    public override string ToString() => Location is null ? Message : $"{Location}: {Message}";
}

/// <summary>Collects problems, so that one pass reports them all, and each only once.</summary>
internal sealed class Problems
{
    public const int Most = 200;

    private readonly List<Problem> _found = [];

    public int Count => _found.Count;

    public bool IsFull => _found.Count > Most;

    public ImmutableArray<Problem> All => [.. _found];

    public void Add(SourceLocation? place, string message)
    {
        var problem = new Problem(place, message);
        if (!IsFull && !_found.Contains(problem))
        {
            _found.Add(
                _found.Count < Most
                    ? problem
                    : new Problem(null, $"Stopped after {Most} problems. Mend these and check again.")
            );
        }
    }
}
