namespace FleetControl.Web.ConsoleUi;

/// <summary>Says when to read the database again, so that many changes lead to one query and none is missed.</summary>
internal sealed class ReloadThrottle(TimeProvider clock)
{
    public static readonly TimeSpan MinInterval = TimeSpan.FromSeconds(2);

    /// <summary>Not everything that is stored is announced, and a query may have failed.</summary>
    public static readonly TimeSpan MaxInterval = TimeSpan.FromSeconds(30);

    private long? _reloadedAt;
    private bool _hasChanged;

    public void NoteChange() => _hasChanged = true;

    /// <summary>True if a reload is due, which then counts as made.</summary>
    public bool TryBeginReload()
    {
        var interval = _hasChanged ? MinInterval : MaxInterval;
        if (_reloadedAt is { } reloadedAt && clock.GetElapsedTime(reloadedAt) < interval)
        {
            return false;
        }

        _reloadedAt = clock.GetTimestamp();
        _hasChanged = false;
        return true;
    }
}
