namespace FleetControl.Domain.Text;

/// <summary>Collects problems, so that one pass reports them all, and each only once.</summary>
internal sealed class Problems
{
    public const int MaxCount = 200;

    private readonly List<Problem> _found = [];

    public int Count => _found.Count;

    /// <summary>There were too many: the last entry says so, and no more are taken.</summary>
    public bool IsFull => _found.Count > MaxCount;

    public ImmutableArray<Problem> All => [.. _found];

    public void Add(SourceLocation? location, string message)
    {
        var problem = new Problem(location, message);
        if (IsFull || _found.Contains(problem))
        {
            return;
        }

        if (_found.Count == MaxCount)
        {
            _found.Add(new Problem(null, $"Stopped after {MaxCount} problems. Mend these and check again."));
            return;
        }

        _found.Add(problem);
    }
}
